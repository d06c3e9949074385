"""Writes every TypedDict of the package as a TypeScript type, for `tsc` to check the JavaScript against.

mypy holds what Python sends to the same TypedDicts, so the two sides cannot drift apart unseen.
"""

import json
import pkgutil
import sys
from collections.abc import Mapping, Sequence
from enum import Enum
from importlib import import_module
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NotRequired, Union, get_args, get_origin, get_type_hints, is_typeddict

ROOT = Path(__file__).resolve().parents[1]
_PLAIN = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}
# Importing these would start the app.
_SCRIPTS = ("simplexviz.__main__", "simplexviz.ui.script.main")


def typescript(hint: Any) -> str:
    """The type that a Python value has once it has been through JSON."""
    origin, parts = get_origin(hint), get_args(hint)
    if hint in _PLAIN:
        return _PLAIN[hint]
    if origin is Annotated:
        return typescript(parts[0])
    if is_typeddict(hint):
        return str(hint.__name__)
    if origin in (Union, UnionType):
        return f"({' | '.join(dict.fromkeys(map(typescript, parts)))})"
    if origin is Literal:
        return f"({' | '.join(map(json.dumps, parts))})"
    if origin in (list, Sequence) or (origin is tuple and parts[-1] is ...):
        return f"{typescript(parts[0])}[]"
    if origin is tuple:
        return f"[{', '.join(map(typescript, parts))}]"
    if origin in (dict, Mapping):
        return f"Record<string, {typescript(parts[1])}>"
    if isinstance(hint, type) and issubclass(hint, Enum):
        return f"({' | '.join(json.dumps(member.value) for member in hint)})"
    if hasattr(hint, "_fields"):
        return f"[{', '.join(f'{name}: {typescript(part)}' for name, part in get_type_hints(hint).items())}]"
    raise TypeError(f"{hint} says too little about its JSON. Use a TypedDict, or a plainer type.")


def interface(payload: type) -> str:
    lines = []
    for name, hint in get_type_hints(payload, include_extras=True).items():
        is_optional = name in payload.__optional_keys__  # type: ignore[attr-defined]
        inner = get_args(hint)[0] if get_origin(hint) is NotRequired else hint
        lines.append(f"  {json.dumps(name)}{'?' * is_optional}: {typescript(inner)};\n")
    return f"/** From {payload.__module__}. */\nexport interface {payload.__name__} {{\n{''.join(lines)}}}\n"


def payloads() -> list[type]:
    found: dict[str, type] = {}
    for _, module, _ in pkgutil.walk_packages([str(ROOT / "simplexviz")], "simplexviz."):
        members = {} if module in _SCRIPTS else vars(import_module(module))
        for member in members.values():
            is_ours = is_typeddict(member) and member.__module__ == module
            if is_ours and found.setdefault(member.__name__, member) is not member:
                raise TypeError(f"Two TypedDicts are named {member.__name__}.")
    return list(found.values())


def declarations() -> str:
    return "\n".join([*map(interface, payloads()), "export {};\n"])


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    (ROOT / "simplexviz/player/static/payloads.d.ts").write_text(declarations(), encoding="utf-8")
