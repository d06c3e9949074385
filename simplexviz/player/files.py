"""The files that a browser is sent: Plotly from its installed package, and ours from static/.

Our ES modules are joined into one script as they are read. That saves a first visit some forty requests,
and lets an exported page, which can fetch nothing, run the same code.
"""

import hashlib
import posixpath
import re
from functools import cache
from graphlib import TopologicalSorter
from importlib.resources import files
from pathlib import Path

PREFIX = "_simplexviz"
"""Where our routes are, below the app's own address."""
PLOTLY, SCRIPT, STYLES = "plotly.min.js", "player.js", "player.css"
STATIC = Path(__file__).parent / "static"
# The only forms of import and export that the modules use; the JavaScript linter rules out the others.
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(.+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|function|async function) (\w+))", re.MULTILINE)


def _imports(module: str) -> dict[str, str]:
    """The names that a module takes from each other one."""
    found = _IMPORT.findall((STATIC / module).read_text(encoding="utf-8"))
    return {posixpath.normpath(posixpath.join(posixpath.dirname(module), path)): names for names, path in found}


def _as_function(module: str) -> str:
    source = (STATIC / module).read_text(encoding="utf-8")
    taken = "".join(f'const {names} = modules["{other}"];\n' for other, names in _imports(module).items())
    body = _EXPORT.sub("", _IMPORT.sub("", source))
    return (
        f'modules["{module}"] = (() => {{\n{taken}{body}\nreturn {{ {", ".join(_EXPORT.findall(source))} }};\n}})();\n'
    )


def _joined(entry: str) -> str:
    """One script that leaves the entry module's exports in the global `simplexviz`."""
    needs: dict[str, dict[str, str]] = {}
    pending = [entry]
    while pending:
        if (module := pending.pop()) not in needs:
            needs[module] = _imports(module)
            pending += needs[module]
    functions = "".join(map(_as_function, TopologicalSorter(needs).static_order()))
    return f'"use strict";\n{{\nconst modules = {{}};\n{functions}globalThis.simplexviz = modules["{entry}"];\n}}\n'


@cache
def player_files() -> dict[str, bytes]:
    return {
        PLOTLY: (files("plotly") / "package_data" / PLOTLY).read_bytes(),
        SCRIPT: _joined("mount.js").encode(),
        # In order of name, so race, space and teaching come after the sheets that they override.
        STYLES: b"\n".join(path.read_bytes() for path in sorted((STATIC / "styles").glob("*.css"))),
    }


@cache
def fingerprint() -> str:
    """Part of every file's address, so that browsers may keep them for good."""
    return hashlib.sha256(b"".join(player_files().values())).hexdigest()[:12]
