"""What the other browser tests rely on."""

STEP_AND_ASK = "dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight'})), isPlayerIdle()"


def test_the_player_counts_as_busy_while_the_picture_moves(visit):
    tab = visit("/?iteration=1&step=2")
    tab.settle()
    before = tab.stage.inner_html()
    assert tab.page.evaluate(STEP_AND_ASK) is False
    tab.settle()
    assert tab.stage.inner_html() != before


def test_a_mistake_in_the_background_is_seen(visit):
    tab = visit()
    tab.settle()
    tab.page.route("**/backdrop?*", lambda route: route.fulfill(body="not JSON"))
    tab.click("Follow")
    tab.click("Zoom in")
    tab.wait_until(lambda: tab.problems, "the error is reported")
    tab.page.close()
    assert all("JSON" in problem for problem in tab.problems)
    tab.problems.clear()
