"""Which branches of its rules a run took. One that never ran has not been checked."""

from collections.abc import Iterable, Iterator

from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Operation
from simplexviz.engine.rules import OPERATION_KEEPING, If, Keep, Rule, Try

_WORDS = {
    Operation.REFLECT: "kept a reflection outright",
    Operation.EXPAND: "expanded",
    Operation.CONTRACT_OUTSIDE: "contracted outside",
    Operation.CONTRACT_INSIDE: "contracted inside",
    Operation.SHRINK: "shrank",
}
_AFTER_REFUSAL = {"E": "refused an expansion", "F": "refused a contraction"}


def _branch(operation: Operation, last_tried: str) -> str:
    return _AFTER_REFUSAL.get(last_tried, _WORDS[operation]) if operation is Operation.REFLECT else _WORDS[operation]


def _branches(rule: Rule, last_tried: str = "") -> Iterator[str]:
    if isinstance(rule, Try):
        yield from _branches(rule.then, rule.places[-1].label)
    elif isinstance(rule, If):
        yield from _branches(rule.yes, last_tried)
        yield from _branches(rule.no, last_tried)
    else:
        yield _branch(OPERATION_KEEPING[rule.label] if isinstance(rule, Keep) else Operation.SHRINK, last_tried)


def unreached(plan: Plan, iterations: Iterable[Iteration]) -> list[str]:
    """In the past tense, to follow "It never"."""
    taken = {_branch(iteration.operation, iteration.trials[-1].label) for iteration in iterations}
    if plan.problem.n == 1:
        taken.add(_WORDS[Operation.REFLECT])  # B is C, so no value lies between them.
    return [branch for branch in dict.fromkeys(_branches(plan.rules.program)) if branch not in taken]
