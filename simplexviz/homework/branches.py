"""Every way through a rule set's program, so that a student who took a wrong one can be followed along it."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from simplexviz.checking.slips import Slip
from simplexviz.engine.record import Operation
from simplexviz.engine.rules import OPERATION_KEEPING, If, Keep, Rule, Shrink, Try
from simplexviz.homework.known_slips import wrong_endings


class Branch(NamedTuple):
    tried: tuple[str, ...]
    tests: tuple[tuple[If, bool], ...]
    ending: Keep | Shrink
    slip: Slip | None = None
    """What is wrong with the ending, if it is not the program's."""

    @property
    def operation(self) -> Operation:
        return OPERATION_KEEPING[self.ending.label] if isinstance(self.ending, Keep) else Operation.SHRINK

    @property
    def kept(self) -> tuple[str, ...]:
        """The new vertices."""
        if isinstance(self.ending, Keep):
            return (self.ending.label,)
        return "B′", f"{self.ending.after_keeping or 'A'}′"

    @property
    def labels(self) -> tuple[str, ...]:
        """Every point at which f is evaluated."""
        return self.tried + self.kept * isinstance(self.ending, Shrink)


@cache
def branches(program: Rule) -> tuple[Branch, ...]:
    return tuple(_from(program, (), ()))


def _from(rule: Rule, tried: tuple[str, ...], tests: tuple[tuple[If, bool], ...]) -> Iterator[Branch]:
    if isinstance(rule, Try):
        yield from _from(rule.then, (*tried, *(place.label for place in rule.places)), tests)
    elif isinstance(rule, If):
        yield from _from(rule.yes, tried, (*tests, (rule, True)))
        yield from _from(rule.no, tried, (*tests, (rule, False)))
    else:
        yield Branch(tried, tests, rule)
        yield from (Branch(tried, tests, ending, slip) for ending, slip in wrong_endings(rule, tried))
