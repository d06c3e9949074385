"""The one exception that bad input raises."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """Input was refused. The message names the cause and `field` the setting at fault."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """Marks an InputError raised inside as being about this setting, unless it already names one."""
    try:
        yield
    except InputError as error:
        error.field = error.field or field
        raise


def quoted(value: object, longest: int = 40) -> str:
    """The user's text in quotation marks, cut to a length that fits in a message."""
    text = "".join(char if char.isprintable() else " " for char in str(value)[: longest + 1])
    return f"“{text[:longest]}…”" if len(text) > longest else f"“{text}”"


def did_you_mean(word: str, known: Iterable[str], cutoff: float = 0.75) -> str:
    """A sentence, with a space before it, that suggests the nearest known word. Empty if none is near."""
    nearest = get_close_matches(word[:40], list(known), n=1, cutoff=cutoff)
    return f" Did you mean {nearest[0]}?" if nearest else ""
