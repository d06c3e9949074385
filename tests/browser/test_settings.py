from playwright.sync_api import expect


def test_named_bounds_and_a_size_for_each_axis_reach_the_link(visit):
    tab = visit("/?function=sphere&start=1,2")
    tab.page.get_by_text("More settings").click()
    tab.enter("Size of the start", "y=3, x=0,5")
    tab.address_has("size=0.5")
    tab.enter("Bounds", "x^2 + y^2 <= 1")
    expect(tab.page.get_by_role("alert")).to_contain_text("1000*max(0, x^2+y^2 - 1)^2")
    tab.enter("Bounds", "y >= 1, 0 <= x <= 5")
    tab.address_has("bounds=")
    assert (tab.parameters["size"], tab.parameters["bounds"]) == ("0.5; 3", "0,5; 1,inf")
    reopened = visit(tab.page.url)
    reopened.says("f(1.5, 2)")
    reopened.says("f(1, 5)")


def test_the_maximise_box_follows_the_formula_and_can_overrule_it(visit):
    tab = visit("/?function=max 4 - x^2 - y^2")
    tab.page.get_by_text("More settings").click()
    box, label = tab.page.get_by_role("checkbox", name="Maximise"), tab.page.get_by_text("Maximise", exact=True)
    expect(box).to_be_checked()
    label.click()
    tab.address_has("maximize=false")
    tab.shows("The formula says max")
    label.click()
    expect(tab.page.get_by_text("The formula says max")).to_have_count(0)
    expect(box).to_be_checked()
