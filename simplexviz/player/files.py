"""The files that a browser is sent: Plotly from its installed package, and ours from static/.

Our ES modules are joined into one script as they are read. That saves a first visit some forty requests,
and lets an exported page, which can fetch nothing, run the same code.
"""

import hashlib
import posixpath
import re
from functools import cache
from importlib.resources import files
from pathlib import Path

PREFIX = "_simplexviz"
"""Where our routes are, below the app's own address."""
JOIN = "/join"
"""Where a student enters a room."""
PLOTLY, SCRIPT, STYLES = "plotly.min.js", "player.js", "player.css"
STATIC = Path(__file__).parent / "static"
_NAME = r"[\w$]+"
_IMPORT = re.compile(rf'^import \{{((?:\s*{_NAME}(?: as {_NAME})?\s*(?:,|(?=\}})))*)\s*\}} from "(\.\.?/.+)";$', re.M)
_EXPORT = re.compile(rf"^export (?=(?:const|class|function|async function) ({_NAME}))", re.M)
_COMMENT = re.compile(r"/\*[\s\S]*?\*/|//.*")
_MODULE_SYNTAX = re.compile(r"^ *(?:import|export)\b(?!:).*|^.*\bimport(?:\(|\.meta).*|^(?:const .* = )?await .*", re.M)


def join_modules(entry: str, folder: Path = STATIC) -> str:
    """One script that leaves the entry module's exports in the global `simplexviz`.

    The modules may use only `import { a, b as c } from "./file.js";` and `export` before a const, class or function.
    """
    functions: dict[str, str] = {}
    exports: dict[str, list[str]] = {}

    def add(module: str, importers: list[str]) -> None:
        if module in importers:
            raise ValueError(f"These imports form a cycle: {' → '.join([*importers, module])}")
        if module in functions:
            return
        source = (folder / module).read_text(encoding="utf-8")
        body = _EXPORT.sub("", _IMPORT.sub("", source))
        if unknown := _MODULE_SYNTAX.search(_COMMENT.sub("", body)):
            raise ValueError(f"{module} has a line that cannot be joined: {unknown[0].strip()}")
        imports = ""
        for names, path in _IMPORT.findall(source):
            other = posixpath.normpath(posixpath.join(posixpath.dirname(module), path))
            add(other, [*importers, module])
            for name in re.findall(rf"({_NAME})(?: as {_NAME})?", names):
                if name not in exports[other]:
                    raise ValueError(f"{module} imports {name}, which {other} does not export.")
            imports += f'const {{{names.replace(" as ", ": ")}}} = modules["{other}"];\n'
        exports[module] = _EXPORT.findall(source)
        returned = ", ".join(exports[module])
        functions[module] = f'modules["{module}"] = (() => {{\n{imports}{body}\nreturn {{ {returned} }};\n}})();\n'

    add(entry, [])
    joined = "".join(functions.values())
    return f'"use strict";\n{{\nconst modules = {{}};\n{joined}globalThis.simplexviz = modules["{entry}"];\n}}\n'


@cache
def player_files() -> dict[str, bytes]:
    return {
        PLOTLY: (files("plotly") / "package_data" / PLOTLY).read_bytes(),
        SCRIPT: join_modules("mount.js").encode(),
        # In order of name, so race, space and teaching come after the sheets that they override.
        STYLES: b"\n".join(path.read_bytes() for path in sorted((STATIC / "styles").glob("*.css"))),
    }


@cache
def fingerprint() -> str:
    """Part of every file's address, so that browsers may keep them for good."""
    return hashlib.sha256(b"".join(player_files().values())).hexdigest()[:12]
