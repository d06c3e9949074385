"""The app as a user meets it."""

import re
import time
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from benchmarks.harness import CAMPUS_NAME

DEADLINE_SECONDS = 90
CONTROLS_IN_VIEW = """() => [...document.querySelectorAll("button, input, select, textarea, summary, a[href]")]
  .filter((e) => !e.closest("header, [data-testid=stSidebarHeader]") && !e.matches(".sv-exact, [href^='#']"))
  .filter((e) => !(e.matches("button") && e.closest("[data-testid=stSelectbox]")))
  .filter((e) => e.checkVisibility({ visibilityProperty: true }) && e.getBoundingClientRect().top < innerHeight)
  .map((e) => e.ariaLabel ?? e.innerText)"""


class Tab:
    def __init__(self, page):
        self.page = page
        self.problems = []
        self.sent = []
        self._received = []
        self.stage = page.get_by_test_id("stage")
        self.narration = page.get_by_test_id("narration")
        page.on("pageerror", lambda error: self.problems.append(error.stack))
        page.on("request", self._check_host)
        page.on("websocket", self._record_frames)
        page.add_init_script(path=Path(__file__).with_name("pending-work.js"))

    def _record_frames(self, socket):
        socket.on("framesent", lambda frame: self.sent.append(frame))
        socket.on("framereceived", lambda frame: self._received.append((len(self.sent), frame)))

    def _check_host(self, request):
        if request.url.startswith("http") and urlsplit(request.url).hostname not in ("127.0.0.1", CAMPUS_NAME):
            self.problems.append(f"asked for {request.url}")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def click(self, name):
        self.reach(name).click()

    def reach(self, name, role="button", exact=True):
        """A control, after opening the View or Share list if it is in one."""
        return reach(self.page, name, role, exact)

    def controls_in_view(self):
        """The names of the controls on screen, without the navigation. A slider and its field count once."""
        return self.page.evaluate(CONTROLS_IN_VIEW)

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def enter(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).click()
        self.page.get_by_role("combobox", name=label).fill(option)
        self.page.get_by_role("option", name=option).click()

    def says(self, words):
        expect(self.narration).to_contain_text(words)

    def shows(self, words):
        expect(self.page.get_by_text(words).first).to_be_visible()

    def address_has(self, pattern):
        expect(self.page).to_have_url(re.compile(pattern))

    @property
    def parameters(self):
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).query))

    def wait_until(self, condition, what):
        """For a condition that Playwright's `expect` cannot state."""
        deadline = time.monotonic() + DEADLINE_SECONDS
        while not condition():
            assert time.monotonic() < deadline, f"Waited {DEADLINE_SECONDS} s until {what}. Errors: {self.problems}"
            # Unlike time.sleep, this lets Playwright deliver its events.
            self.page.wait_for_timeout(30)

    def wait_until_idle(self):
        self.wait_until(lambda: self.page.evaluate("isPlayerIdle()"), "the player has nothing left to do")

    def wait_for_rerun(self, word):
        """Wait until the page has sent a message with this word, and shows the rerun that followed."""

        def has_rerun():
            asked = max((index for index, frame in enumerate(self.sent) if word.encode() in frame), default=None)
            if asked is None:
                return False
            later = [ForwardMsg.FromString(frame) for sent, frame in self._received if sent > asked]
            kinds = " ".join(message.WhichOneof("type") or "" for message in later)
            return re.search("new_session(?!.*new_session).*script_finished", kinds)

        self.wait_until(has_rerun, f"the server has answered “{word}”")
        expect(self.page.locator('[data-test-script-state="notRunning"]')).to_be_attached()
        self.wait_until_idle()

    def settle(self):
        """Wait until Plotly has drawn the axes, and nothing on the stage moves any more."""
        self.wait_until(self.page.locator(".sv-axes.js-plotly-plot").first.is_visible, "the axes are shown")
        self.wait_until_idle()

    def boxes(self, selector):
        script = "all => all.map(e => e.getBoundingClientRect().toJSON())"
        return self.stage.locator(selector).evaluate_all(script)

    def vertices(self):
        """C, B and A on screen."""
        self.settle()
        return [centre(box) for box in self.boxes('[data-symbol="circle"]')]

    def drag(self, start, by):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(start[0] + by[0], start[1] + by[1], steps=4)
        self.page.mouse.up()


def reach(page, name, role="button", exact=True):
    """As `Tab.reach`, for any page or frame."""
    control = page.get_by_role(role, name=name, exact=exact)
    listed = page.get_by_role(role, name=name, exact=exact, include_hidden=True)
    opener = page.locator(".sv-dropdown", has=listed).locator('> [aria-expanded="false"]:visible')
    control.or_(opener).first.wait_for(state="attached")
    if not control.count():
        opener.click()
    return control


def centre(box):
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
