import posixpath
import re

import pytest

from simplexviz.player.files import STATIC

FOLDERS = [
    "drawing",
    "host",
    "playback",
    "stage",
    "live",
    "sharing",
    "panels",
    "question",
    "practice",
    "room",
    "lesson",
    "sheet",
    "phone",
    "pages",
]


@pytest.mark.parametrize("name", ["user-select", "appearance"])
def test_what_safari_knows_only_with_a_prefix_has_one(name):
    styles = "".join(path.read_text(encoding="utf-8") for path in STATIC.glob("styles/*.css"))
    assert re.findall(rf" {name}: (.+)", styles) == re.findall(rf" -webkit-{name}: (.+)", styles) != []


@pytest.mark.parametrize("folder", sorted({path.relative_to(STATIC).parts[0] for path in STATIC.glob("*/*.js")}))
def test_a_folder_of_the_browsers_code_imports_only_from_those_before_it(folder):
    used = {
        posixpath.normpath(posixpath.join(path.parent.relative_to(STATIC).as_posix(), target)).split("/")[0]
        for path in (STATIC / folder).rglob("*.js")
        for target in re.findall(r'(?m)^(?:import .*|\}) from "(.+)";$', path.read_text(encoding="utf-8"))
    }
    assert used <= set(FOLDERS[: FOLDERS.index(folder) + 1])
