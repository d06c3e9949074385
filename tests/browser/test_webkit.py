"""The other tests use Chromium. These hold the main path in Safari's engine."""

import os
import shutil

import pytest
from selenium.common import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import WebDriverWait

from benchmarks.harness import serve
from simplexviz import minimize
from tests.browser.webkit import PROGRAMS, webkit
from tests.server.test_room_routes import POINT, Client

# Selenium's class for WebKitGTK calls Selenium in a way that it has itself deprecated.
pytestmark = pytest.mark.filterwarnings("ignore:setting remote_server_addr:DeprecationWarning")


class Window:
    def __init__(self, driver, home):
        self.driver, self.home = driver, home
        self.until = WebDriverWait(driver, 60, 0.2, [StaleElementReferenceException]).until

    def open(self, address):
        self.driver.get(self.home + address)

    def find(self, selector, words=""):
        def found(driver):
            return next((one for one in driver.find_elements("css selector", selector) if words in one.text), None)

        return self.until(found, f"No {selector} says {words!r}.")


@pytest.fixture(scope="module")
def window():
    if not all(map(shutil.which, PROGRAMS)):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The WebKit tests need webkit2gtk-driver and xvfb.")
    with serve() as server, webkit(shutil.which(PROGRAMS[0])) as driver:
        yield Window(driver, server.url)


def test_stepping_and_a_held_slider(window):
    window.open("/")
    window.find(".sv-axes.js-plotly-plot")
    ActionChains(window.driver).send_keys(Keys.RIGHT).perform()
    window.find('[data-testid="narration"]', "Iteration 1 · Rank")
    assert window.find('[data-testid="stage"]').value_of_css_property("-webkit-user-select") == "none"

    slider = window.find('input[aria-label="ρ contraction"]')
    hand = ActionChains(window.driver)
    hand.move_to_element_with_offset(slider, 0, 7).click_and_hold().move_by_offset(40, 0).perform()
    window.until(lambda _: float(slider.get_property("value")) > 0.6)
    rho = slider.get_property("value")
    window.find('[data-testid="outcome"]', f"{minimize('himmelblau', rho=float(rho)).nfev} evaluations")
    assert "rho" not in window.driver.current_url
    hand.release().perform()
    window.until(lambda driver: f"rho={rho}" in driver.current_url)


def test_a_lessons_answer(window):
    window.open("/lessons?lesson=operations&stop=7")
    window.find("button", "Pull the whole triangle toward C").click()
    window.find('[data-testid="feedback"]', "Right")


def test_a_check(window):
    window.open("/check")
    window.find("button", "A wrong shrink").click()
    window.find('[data-testid="narration"]', "The wrong step")


def test_a_students_tap(window):
    room = Client(window.home)
    room.tell(1, "open", POINT)
    window.open(f"/join?room={room.code}")
    window.find(".sv-phone-picture").click()
    window.find('[data-testid="feedback"]', "Counted")
    assert window.find(".sv-phone-picture img").get_property("naturalWidth") > 0
    room.tell(2, "answer", POINT)
    window.find('[data-testid="feedback"]', "Not right")
