from urllib.parse import parse_qsl

import pytest

from simplexviz.settings.links import as_written
from simplexviz.settings.viewing import VIEWING
from simplexviz.settings.vocabulary import NAMES

OURS = [*NAMES, *VIEWING, "lesson", "source", "seed", "problem", "from", "show", "grid", "run1.alpha", "run2.name"]


def read(query):
    return as_written(parse_qsl(query, keep_blank_values=True))


@pytest.mark.parametrize(
    "added",
    [
        "&utm_source=moodle&utm_medium=email&UTM_Campaign=week+1",
        "&fbclid=IwAR0&gclid=x&msclkid=y&igshid=z&_gl=1*a",
        "&mc_cid=1&mc_eid=2&_hsenc=3&mkt_tok=4&xsdata=5&sdata=6",
        "&authuser=0&module_item_id=7&course_id=_1_1&ou=6606&lti_message_hint=x&lang=de",
        "&amp;utm_source=mail",
        "?utm_source=mail&utm_medium=email",
        "&embed=true&amp;",
    ],
)
def test_what_was_added_on_the_way_is_dropped(added):
    assert read(f"function=booth&rho=0.4{added}") == {"function": "booth", "rho": "0.4"}


@pytest.mark.parametrize("separator", ["&", "&amp;", "&amp;amp;", "&amp%3B"])
def test_escaped_separators_are_read(separator):
    link = separator.join(["function=booth", "stop=gap=1e-3", "stop=spread=1e-4", "rho=0.3", "rho=0.4"])
    assert read(link) == {"function": "booth", "stop": "gap=1e-3;spread=1e-4", "rho": "0.4"}


def test_our_names_and_every_slip_of_one_letter_in_them_are_kept():
    slips = {name[:at] + name[at + 1 :] for name in OURS for at in range(len(name))}
    given = dict.fromkeys([*OURS, *slips, "amplitude", "tol", "x0", "beta", "reflect"], "x>0?1:2")
    assert as_written(given.items()) == given
