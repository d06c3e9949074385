"""Pointing at a mistake in a formula."""

from simplexviz.errors import InputError

_CONTEXT = 14


def mistake(text: str, position: int, message: str) -> InputError:
    """An error whose second and third lines show the formula with a caret under the place."""
    start, end = max(0, position - _CONTEXT), position + _CONTEXT
    before = ("…" if start else "") + text[start:position]
    after = text[position:end] + ("…" if end < len(text) else "")
    excerpt = "".join(char if char.isprintable() else " " for char in before + after)
    return InputError(f"{message}\n{excerpt}\n{' ' * len(before)}^", "function")
