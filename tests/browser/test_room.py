"""A teacher's browser and several phones, all at once."""

import csv
import json
import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import CAMPUS_NAME, free_port, serve
from simplexviz.lessons.packing import pack
from tests.browser.proxy import proxy
from tests.browser.test_hall import serious_violations
from tests.lessons.test_concept_questions import CONCEPT

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
NEXT, BACK = "PageDown", "PageUp"
PLACE_D = "/?iteration=1"


def show_answer(teacher):
    """From the votes. A press that follows another too closely is ignored, so this presses until it counts."""
    screen = teacher.page.get_by_role("dialog", name="Ask the class")
    expect(screen.get_by_role("button", name="Show the answer")).to_be_visible()
    shown = screen.get_by_role("button", name="Continue")
    teacher.wait_until(lambda: shown.is_visible() or teacher.press(NEXT), "the answer is shown")


class Hall:
    def __init__(self, visit, home, address, **options):
        self.visit, self.home = visit, home.replace("127.0.0.1", CAMPUS_NAME)
        self.teacher = visit(f"{self.home}{address}&present=1", ready="text=Ask the class", **options)
        self.screen = self.teacher.page.get_by_role("dialog", name="Ask the class")
        self.teacher.click("Ask the class")
        self.code = self.screen.get_by_test_id("room-code").inner_text().replace(" ", "")

    def phone(self, ready=".sv-prompt", **options):
        return self.visit(f"{self.home}/join?room={self.code}", ready=ready, **PHONE | options)

    def counts(self, words):
        expect(self.screen.get_by_test_id("answered")).to_have_text(re.compile(f"^{words} ha"))

    def has_bars(self, *counts):
        expect(self.screen.locator(".sv-votes")).to_have_text([re.compile(rf"\({count}\)") for count in counts])


@pytest.fixture
def hall(visit, server):
    return lambda address, **options: Hall(visit, server.url, address, **options)


def choose(phone, letter):
    phone.page.get_by_role("button", name=re.compile(f"^{letter} ")).click()


def told(phone, words):
    expect(phone.page.get_by_test_id("feedback")).to_contain_text(words)


def tap(phone, name, beyond=None):
    """On a named vertex of the phone's picture, or where it would be reflected through the middle of `beyond`."""
    picture = phone.page.locator(".sv-phone-picture")
    dots = picture.locator("img").evaluate(
        """(img) => [...new DOMParser().parseFromString(decodeURIComponent(img.src.split(",")[1]), "image/svg+xml")
          .querySelectorAll("circle")].map((dot) => [dot.cx.baseVal.value, dot.cy.baseVal.value])"""
    )
    # They are drawn from left to right, which in the opening run is A, C and B.
    at = dict(zip("ACB", dots, strict=True))
    x, y = (sum(at[one][axis] for one in beyond) - at[name][axis] if beyond else at[name][axis] for axis in (0, 1))
    side = picture.bounding_box()["width"]
    picture.tap(position={"x": side * (0.5 + x / 500), "y": side * (0.5 + y / 500)})


def test_a_choice_is_changed_counted_revealed_asked_again_and_saved(hall):
    room = hall("/?iteration=0")
    expect(room.screen.get_by_alt_text("QR code")).to_be_visible()
    expect(room.screen).to_contain_text(f"{room.home}/join")
    ada, ben, silent = phones = [room.phone() for _ in range(3)]
    room.counts("0 of 3")
    before = room.screen.locator(".sv-poll-words").inner_html()
    for phone, letter in [(ada, "b"), (ada, "a"), (ben, "c")]:
        choose(phone, letter)
        told(phone, "Counted")
    room.counts("2 of 3")
    assert room.screen.locator(".sv-poll-words").inner_html() == before

    room.teacher.press(NEXT)
    room.has_bars(1, 0, 1)
    expect(room.screen).not_to_contain_text("Right")
    told(silent, "No answer of yours was counted")
    expect(ben.page.get_by_role("button", name=re.compile("^a "))).to_be_disabled()

    room.teacher.click("Ask again")
    room.counts("0 of 3")
    room.has_bars()
    for phone, letter in zip(phones, "aac", strict=True):
        told(phone, "Choose one")
        choose(phone, letter)
    room.counts("3 of 3")
    room.teacher.press(NEXT)
    room.has_bars(1, 2, 0, 0, 1, 1)
    show_answer(room.teacher)
    expect(room.screen.locator(".sv-is-right")).to_contain_text("f(P) = 298")
    told(ben, "✓ Right")
    told(silent, "Not right")
    expect(silent.page.locator(".sv-phone-result p")).to_have_text(
        [re.compile("Your answer c R"), re.compile("The right answer a P")]
    )

    with room.teacher.page.expect_download() as saved:
        room.teacher.click("Save tallies")
    rows = list(csv.DictReader(saved.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert {(row["question"], row["topic"]) for row in rows} == {("1", "Rank the vertices · Himmelblau · iteration 1")}
    assert [(row["round"], row["votes"], row["out_of"]) for row in rows if row["is_right"] == "yes"] == [
        ("1", "1", "2"),
        ("2", "2", "3"),
    ]
    room.teacher.press(NEXT)
    expect(room.screen).to_have_count(0)
    room.teacher.says("Iteration 1 · Rank")


def test_taps_become_a_cloud_and_no_phone_hears_the_answer_early(hall):
    room = hall(PLACE_D)
    ada, ben, typist = (room.phone() for _ in range(3))
    ben.page.add_init_script("""window.heard = []; EventSource = class extends EventSource { constructor(url) {
      super(url); this.addEventListener("news", ({ data }) => heard.push(data)); } }""")
    ben.page.reload()
    tap(ada, "A", beyond="BC")
    tap(ben, "B")
    typist.page.get_by_text("Type a point instead").click()
    typist.field("x").fill("99")
    typist.enter("y", "4")
    told(typist, "outside the picture")
    typist.enter("x", "2,0")
    room.counts("3 of 3")
    cloud = room.screen.locator('.sv-dots [stroke="none"]')
    expect(cloud).to_have_count(0)
    room.teacher.press(NEXT)
    expect(cloud).to_have_count(3)
    told(ben, "Voting has ended")
    assert not any("foreseen" in news or "(2, 4)" in news for news in ben.page.evaluate("heard"))
    show_answer(room.teacher)
    expect(room.screen).to_contain_text("67% right (2 of 3)")
    told(ada, "✓ Right")
    told(ben, "(2, 4)")
    assert "foreseen" in ben.page.evaluate("heard")[-1]
    expect(ben.page.locator(".sv-phone-picture :is(.sv-own, .sv-right)")).to_have_count(2)
    room.teacher.click("Next question")
    expect(ada.page.locator(".sv-prompt")).to_contain_text("What happens next?")


def test_both_clouds_have_their_whole_triangle(hall):
    room = hall("/?iteration=0")
    phone = room.phone()
    room.teacher.press(NEXT)
    show_answer(room.teacher)
    for button in ("Next question", "Ask again"):
        room.teacher.click(button)
        told(phone, "Tap the picture")
        tap(phone, "B")
        room.counts("1 of 1")
        room.teacher.press(NEXT)
        room.counts("1")
    expect(room.screen).to_contain_text("After discussion")
    width = str(round(room.screen.get_by_test_id("stage").bounding_box()["width"]))
    expect(room.screen.locator(".sv-simplexes .plotclip rect")).to_have_attribute("width", width)


def test_a_reload_or_a_dropped_connection_loses_nothing_and_counts_nobody_twice(hall):
    room = hall("/?iteration=0")
    ada, ben = room.phone(), room.phone()
    choose(ada, "b")
    told(ada, "Counted")
    ada.page.reload()
    expect(ada.page.get_by_role("button", pressed=True)).to_contain_text("Q =")
    ben.page.context.set_offline(True)
    choose(ben, "c")
    told(ben, "Sending")
    ben.page.context.set_offline(False)
    told(ben, "Counted")
    room.teacher.page.reload()
    room.counts("2 of 2")
    room.teacher.press("Escape")
    ada.shows("You are in")
    room.teacher.click("Ask the class")
    room.teacher.page.get_by_role("button", name="Show the votes").click()
    room.has_bars(0, 1, 1)
    room.teacher.press(BACK)
    choose(ben, "b")
    told(ben, "Counted")
    room.teacher.press(NEXT)
    room.has_bars(0, 2, 0)


def test_a_question_that_was_left_does_not_return_at_another_step_with_the_same_words(hall):
    room = hall(PLACE_D)
    tap(room.phone(), "B")
    room.counts("1 of 1")
    room.teacher.page.goto(f"{room.home}/?iteration=2&present=1")
    room.teacher.settle()
    expect(room.screen).to_have_count(0)
    room.teacher.click("Ask the class")
    room.counts("0 of 1")
    room.teacher.press(NEXT)
    show_answer(room.teacher)
    room.teacher.press(NEXT)
    room.teacher.says("Iteration 2 · Reflect")


def test_another_race_with_the_same_names_is_another_question(hall):
    race = "/compare?run1.name=P&run2.name=Q&run1.rho=0.5&run2.rho="
    room = hall(f"{race}0.3")
    choose(room.phone(), "a")
    room.counts("1 of 1")
    room.teacher.press("Escape")
    room.teacher.page.goto(f"{room.home}{race}0.9&present=1")
    room.teacher.click("Ask the class")
    room.counts("0 of 1")


def test_a_question_in_another_tab_does_not_cost_this_ones_votes(hall):
    room = hall("/?iteration=0")
    phone, other = room.phone(), room.teacher.page.context.new_page()
    choose(phone, "b")
    room.counts("1 of 1")
    other.goto(f"{room.home}/compare?present=1")
    other.get_by_role("button", name="Ask the class").click()
    phone.shows("Which run")
    expect(room.screen).to_have_count(0)
    room.teacher.click("Ask the class")
    room.counts("1 of 1")
    expect(phone.page.get_by_role("button", pressed=True)).to_contain_text("Q =")


def test_a_slip_of_the_hand_can_be_undone_and_a_third_round_stands_beside_the_first(hall):
    room = hall("/?iteration=0")
    phone = room.phone()
    choose(phone, "a")
    room.counts("1 of 1")
    room.teacher.page.evaluate("""() => { for (const _ of [1, 2])
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown", bubbles: true })); }""")
    room.has_bars(1, 0, 0)
    expect(room.screen.locator(".sv-is-right")).to_have_count(0)
    room.teacher.click("Ask again")
    told(phone, "Choose one")
    room.teacher.press(BACK)
    room.has_bars(1, 0, 0)
    told(phone, "Look at the screen")
    for letter, bars in (("b", (1, 0, 0, 1, 0, 0)), ("c", (1, 0, 0, 0, 0, 1))):
        room.teacher.click("Ask again")
        told(phone, "Choose one")
        choose(phone, letter)
        room.counts("1 of 1")
        room.teacher.press(NEXT)
        room.has_bars(*bars)


def test_a_phone_that_is_unlocked_catches_up_though_its_stream_died_in_silence(hall):
    room = hall("/?iteration=0")
    phone = room.phone()
    phone.page.add_init_script(
        "EventSource = class extends EventSource { constructor(url) { super(url); window.stream = this; } }"
    )
    phone.page.reload()
    choose(phone, "a")
    told(phone, "Counted")
    phone.page.evaluate("stream.close()")
    room.teacher.press(NEXT)
    show_answer(room.teacher)
    room.has_bars(1, 0, 0)
    phone.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    told(phone, "✓ Right")


def test_after_a_restart_the_class_goes_on_without_scanning(visit):
    port = free_port()
    with serve(port=port) as first:
        room = Hall(visit, first.url, "/?iteration=0")
        ada, ben = room.phone(), room.phone()
        choose(ada, "a")
        room.counts("1 of 2")
    ben.shows("Not connected")
    expect(room.screen.get_by_role("alert")).to_contain_text("The server does not answer")
    choose(ben, "b")
    with serve(port=port):
        room.counts("2 of 2")
        room.teacher.wait_for_rerun("resume")
        room.teacher.press(NEXT)
        room.has_bars(1, 1, 0)
    with serve(port=port):
        show_answer(room.teacher)
        told(ada, "✓ Right")
        told(ben, "Not right")
        room.has_bars(1, 1, 0)


def test_the_projector_gives_no_power_away_and_a_closed_room_forgets(hall, visit):
    room = hall("/?iteration=0")
    phone, page = room.phone(), room.teacher.page
    secret = json.loads(page.evaluate("localStorage['simplexviz room']"))["secret"]
    assert secret not in page.url + page.content() + room.screen.inner_html()
    copier = Hall(visit, room.home, page.url.removeprefix(room.home))
    assert copier.code != room.code
    copier.teacher.press(NEXT)
    show_answer(copier.teacher)
    choose(phone, "a")
    room.counts("1 of 1")
    room.teacher.press(NEXT)
    room.has_bars(1, 0, 0)
    room.teacher.click("Close the room")
    page.get_by_role("dialog", name="Close the room?").get_by_role("button", name="Close it").click()
    phone.shows("The room is closed")
    expect(room.screen).to_have_count(0)
    assert json.loads(page.evaluate("localStorage['simplexviz room']"))["rows"] == {}
    room.teacher.click("Ask the class")
    expect(room.screen.get_by_test_id("room-code")).not_to_contain_text(room.code[:4] + " " + room.code[4:])


def test_the_students_page_is_light_and_works_by_keyboard_from_a_typed_code(hall, visit):
    room = hall(PLACE_D)
    student = visit(f"{room.home}/join", ready="input", viewport=PHONE["viewport"])
    student.enter("The code on the screen", "ABC")
    student.shows("is not a room’s code")
    expect(student.field("The code on the screen")).to_have_value("ABC")
    typed = f" {room.code[:4]}-{room.code[4:]} ".lower().replace("0", "o").replace("1", "l")
    student.enter("The code on the screen", typed)
    expect(student.page.locator(".sv-prompt")).to_be_focused()
    student.press("Tab", *["ArrowRight"] * 19, *["ArrowUp"] * 5)
    told(student, "Counted")
    assert student.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    room.teacher.press(NEXT)
    show_answer(room.teacher)
    told(student, "✓ Right")
    loaded = student.page.evaluate("performance.getEntries().filter((one) => 'transferSize' in one)")
    assert all(re.search(r"/(join|_simplexviz/room-\w+)\?", one["name"]) for one in loaded)
    picture = student.page.locator("img").get_attribute("src")
    assert sum(one["decodedBodySize"] for one in loaded) + len(picture) < 200_000
    assert student.sent == []


@pytest.mark.parametrize(
    ("address", "prompt", "letter", "afterwards"),
    [
        ("/compare?iteration=0", "Which run finds a minimum", "b", "ρ = 0.3 wins"),
        ("/practice?seed=7", "Which vertex is the worst?", None, "Where is the reflection D?"),
        ("/lessons?lesson=operations&stop=5", "What would you do?", "c", "This is a contraction"),
        ("/lessons?lesson=rivals&stop=6", "Which method arrives first?", None, "The answer:"),
        (f"/lessons?source={pack(CONCEPT.encode())}", "What does the method use?", "b", "It only ever compares."),
        ("/dimensions?function=rosenbrock&start=0,0,0", "What happens next?", None, "Iteration 1 · Reflect"),
    ],
    ids=["race", "practice", "lesson", "plot", "concept", "three variables"],
)
def test_every_presentation_can_ask(hall, address, prompt, letter, afterwards):
    room = hall(address)
    phone = room.phone()
    expect(phone.page.locator(".sv-prompt")).to_contain_text(prompt)
    choose(phone, letter or "a")
    room.counts("1 of 1")
    room.teacher.press(NEXT)
    show_answer(room.teacher)
    expect(room.screen.locator(".sv-is-right")).to_contain_text("(1)" if letter else "Right")
    told(phone, "✓ Right" if letter else "ight.")
    if "source=" in address:
        told(phone, afterwards)
    room.teacher.press(NEXT)
    expect(room.screen).to_have_count(0)
    expect(room.teacher.page.get_by_role("dialog", name="Presentation")).to_contain_text(afterwards)


def test_with_nothing_to_ask_the_class_can_still_join(hall):
    room = hall("/?iteration=end")
    expect(room.screen).to_contain_text("no step left")
    room.phone(ready="text=You are in")
    room.counts("1")


def test_on_this_computer_alone_it_gives_the_command_and_hands_can_be_shown(visit):
    teacher = visit("/?present=1")
    teacher.click("Ask the class")
    screen = teacher.page.get_by_role("dialog", name="Ask the class")
    expect(screen).to_contain_text(re.compile("Phones cannot reach this address.*simplexviz --host 0.0.0.0"))
    expect(screen.get_by_alt_text("QR code")).to_have_count(0)
    expect(screen.locator(".sv-letter")).to_have_text(["a", "b", "c"])
    teacher.press(NEXT)
    show_answer(teacher)
    expect(screen.locator(".sv-is-right")).to_be_visible()
    expect(screen.locator(".sv-votes")).to_have_count(0)


def test_behind_a_proxy_with_a_sub_path(visit, server):
    with proxy(server, "/simplex/") as host:
        room = Hall(visit, f"{host}/simplex", "/compare?iteration=0")
        expect(room.screen).to_contain_text(f"{room.home}/join")
        choose(room.phone(), "a")
        room.counts("1 of 1")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_on_either_screen(hall, scheme):
    room = hall("/?iteration=0", color_scheme=scheme)
    phone = room.phone(color_scheme=scheme)
    choose(phone, "b")
    room.counts("1 of 1")
    steps = {"Counted": lambda _: None, "Voting has ended": lambda tab: tab.press(NEXT), "Not right": show_answer}
    for words, step in steps.items():
        step(room.teacher)
        told(phone, words)
        assert serious_violations(room.teacher) + serious_violations(phone) == [], words
