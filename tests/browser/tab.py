"""The app as a user meets it."""

import re
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect


class Tab:
    def __init__(self, page):
        self.page = page
        self.problems = []
        self.sent = []
        self.stage = page.get_by_test_id("stage")
        self.narration = page.get_by_test_id("narration")
        page.on("pageerror", lambda error: self.problems.append(error.stack))
        page.on("request", self._check_host)
        page.on("websocket", lambda socket: socket.on("framesent", lambda frame: self.sent.append(frame)))

    def _check_host(self, request):
        if request.url.startswith("http") and urlsplit(request.url).hostname != "127.0.0.1":
            self.problems.append(f"asked for {request.url}")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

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

    def settle(self):
        """Wait until Plotly draws, and nothing on the stage moves any more."""
        self.page.wait_for_selector(".sv-axes.js-plotly-plot", state="visible")
        last = None
        while last != (last := self.stage.inner_html()):
            self.page.wait_for_timeout(200)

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


def centre(box):
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
