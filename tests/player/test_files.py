import subprocess

import pytest

from simplexviz.player.files import join_modules

LIBRARY = "export const one = 1;\nexport function two() { return 2; }\nexport class $Three {}\nconst hidden = 4;\n"


@pytest.fixture
def join(tmp_path):
    def write_and_join(source):
        (tmp_path / "pages").mkdir()
        (tmp_path / "library.js").write_text(LIBRARY, encoding="utf-8")
        (tmp_path / "pages/entry.js").write_text(source, encoding="utf-8")
        return join_modules("pages/entry.js", tmp_path)

    return write_and_join


@pytest.mark.parametrize(
    ("imports", "expression", "printed"),
    [
        ('import { one } from "../library.js";\nimport { two } from "../library.js";', "one + two()", "3"),
        ('import { one as two, two as one } from "../library.js";', "10 * one() + two", "21"),
        ('import {\n  one,\n  $Three as z,\n} from "../library.js";', "z.name + one", "$Three1"),
        ('/** @type {import("../library.js").Three} */\n// import all from "x";', "typeof hidden", "undefined"),
    ],
)
def test_the_joined_script_does_what_the_modules_say(node, join, imports, expression, printed):
    script = join(f"{imports}\nexport const result = {expression};\n") + "console.log(String(simplexviz.result));"
    done = subprocess.run([node], input=script, capture_output=True, encoding="utf-8")
    assert (done.stdout.strip(), done.stderr) == (printed, "")


@pytest.mark.parametrize(
    "line",
    [
        'import library from "../library.js";',
        'import * as library from "../library.js";',
        'import "../library.js";',
        "import { one } from '../library.js';",
        'import { one } from "library";',
        'import { "one" as two } from "../library.js";',
        'const later = import("../library.js");',
        "const here = import.meta.url;",
        "const late = await 1;",
        "export default 1;",
        "export let count = 0;",
        "export const [a, b] = [1, 2];",
        "export { first };",
        'export * from "../library.js";',
        "  export const indented = 1;",
    ],
)
def test_any_other_form_is_refused_with_its_line(join, line):
    with pytest.raises(ValueError, match=r"pages/entry\.js") as refusal:
        join(f"const first = 1;\n{line}\n")
    assert line.strip() in str(refusal.value)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ('import { hidden as one } from "../library.js";', "entry.js imports hidden, which library.js does not export"),
        ('import { one } from "./absent.js";', "absent.js"),
        ('import { one as two } from "./entry.js";\nexport const one = 1;', "cycle"),
    ],
)
def test_an_import_that_cannot_be_met_is_refused(join, source, words):
    with pytest.raises((ValueError, FileNotFoundError), match=words):
        join(source)
