"""Marks one problem, step by step, from the student's own earlier numbers.

After a slip, a student may go on with the wrong number, or may have mistyped it and go on with the right one.
So each step starts from several states of the work, and is judged by the state that suits it best.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import permutations
from typing import NamedTuple

from simplexviz.checking.slips import Slip
from simplexviz.engine.geometry import Point, along, middle, shrunk
from simplexviz.engine.record import KEPT_POINT, Operation
from simplexviz.engine.rules import If
from simplexviz.errors import quoted
from simplexviz.formatting import listing
from simplexviz.homework import known_slips
from simplexviz.homework.answers import TypedIteration, TypedTrial, TypedVertex
from simplexviz.homework.branches import Branch, branches
from simplexviz.homework.typed_numbers import gap_in, is_at, is_near, shown, typed_number, typed_point
from simplexviz.settings.model import Settings

STEPS = ("ranking", "centroid", "points tried", "operation")
"""An iteration has a mark for each. The points tried share one, so that every student has the same total."""
_MOST_STATES = 24


class Fault(NamedTuple):
    """Why a step lost its mark."""

    step: str
    sentence: str
    advice: str = ""
    """What the checker says of this slip, if it knows it."""


class StepMark(NamedTuple):
    iteration: int
    step: str
    faults: tuple[Fault, ...]

    @property
    def is_earned(self) -> bool:
        return not self.faults


class _Valued(NamedTuple):
    point: Point
    value: float


class _State(NamedTuple):
    vertices: tuple[_Valued, ...]
    """Best first, once they are ranked."""
    centroid: Point = ()


class _Judgement(NamedTuple):
    faults: list[Fault]
    states: list[_State]
    """What the student may go on from."""


def mark_problem(settings: Settings, iterations: Sequence[TypedIteration]) -> list[StepMark]:
    f = settings.function.at
    states, marks = [_State(tuple(_Valued(point, f(point)) for point in settings.problem.simplex))], []
    for number, typed in enumerate(iterations, 1):
        marker, faults = _Marker(settings, typed), []
        for judge in (marker.ranking, marker.centroid, marker.move):
            found, states = _most_favourable(judge, states)
            faults += found
        marks += [StepMark(number, step, tuple(one for one in faults if one.step == step)) for step in STEPS]
    return marks


def _most_favourable(judge: Callable[[_State], Iterator[_Judgement]], states: Sequence[_State]) -> _Judgement:
    def lost(judgement: _Judgement) -> int:
        return len({fault.step for fault in judgement.faults})

    judgements = [judgement for state in states for judgement in judge(state)]
    best = min(judgements, key=lost)
    following = list(dict.fromkeys(state for one in judgements if lost(one) == lost(best) for state in one.states))
    # The first follow the student's own numbers, and the last the right ones.
    del following[_MOST_STATES // 2 : -_MOST_STATES // 2]
    return _Judgement(best.faults, following)


class _Marker:
    """Judges the steps of one typed iteration."""

    def __init__(self, settings: Settings, typed: TypedIteration) -> None:
        self.typed, self.names, self.plan, self.f = typed, settings.names, settings.plan, settings.function.at
        self.rows = [row for row in typed["tried"] if any(row.values())]

    def ranking(self, state: _State) -> Iterator[_Judgement]:
        right = _State(tuple(sorted(state.vertices, key=lambda vertex: vertex.value)))
        rows = {"C": self.typed["C"], "B": self.typed["B"], "A": self.typed["A"]}
        gaps = [self._fault("ranking", gap) for label, row in rows.items() if (gap := gap_in(self.names[label], row))]
        own = [vertex for row in rows.values() if (vertex := self._own(row))]
        if len(own) < len(rows):
            yield _Judgement(gaps, [right])
            return
        meant = max(permutations(right.vertices), key=lambda order: sum(map(_coincide, own, order)))
        faults = gaps
        for label, vertex, old in zip(rows, own, meant, strict=True):
            if _coincide(vertex, old):
                faults += self._value_faults("ranking", label, vertex, old)
            else:
                vertices = listing([shown(one.point) for one in state.vertices])
                said = f"You have {self.names[label]} = {shown(vertex.point)}, but the vertices here are {vertices}."
                faults.append(self._fault("ranking", said))
        if not own[0].value <= own[1].value <= own[2].value:
            said = self.names.say("{A} must have the highest value of f, and {C} the lowest.")
            faults.append(self._fault("ranking", said, known_slips.ranking_slip()))
        shared = sum(map(_coincide, own, meant))
        # A triangle that has nothing to do with the problem earns no marks for what follows from it.
        is_followed = shared == len(own) or (shared > 0 and len({vertex.point for vertex in own}) == len(own))
        yield _Judgement(faults, [_State(tuple(own))] * is_followed + [right if faults else _State(meant)])

    def centroid(self, state: _State) -> Iterator[_Judgement]:
        points = [vertex.point for vertex in state.vertices]
        right, own, faults = middle(points[:2]), typed_point(self.typed["M"]), []
        if own is None:
            faults.append(self._fault("centroid", gap_in(self.names["M"], self.typed["M"])))
        elif not is_at(own, right):
            said = f"{self.names.say('{M} = ({B} + {C})/2')} = {shown(right)}, but you have {shown(own)}."
            faults.append(self._fault("centroid", said, known_slips.centroid_slip(own, points)))
        yield _Judgement(faults, [state._replace(centroid=point) for point in (own, right) if point])

    def move(self, state: _State) -> Iterator[_Judgement]:
        """The points tried and the operation are judged together, because a wrong comparison changes both."""
        right = self._right_points(state)
        tried = [row for row in self.rows if row["label"] in right.keys() - set("ABC")]
        own = right | {row["label"]: vertex for row in tried if (vertex := self._own(row))}
        wrong_shrink, staying = self._wrong_shrink(state, right)
        faults = [fault for row in tried for fault in self._row_faults(row, state, right, wrong_shrink)]
        for known in (own, right) if own != right else (own,):
            due = next(
                one for one in branches(self.plan.rules.program) if not one.slip and not _wrong_tests(one, known)
            )
            taken = self._branch_taken(known)
            decided = self._decision_faults(due, taken, known)
            c, b, _ = state.vertices
            after = [
                _State(tuple([c, b][: 3 - len(kept)] + [known[label] for label in kept]))
                for kept in (self._kept(taken or due), due.kept)
            ]
            if staying and len(moved := [own[row["label"]] for row in tried if "′" in row["label"]]) == 2:
                after.insert(0, _State((staying, *moved)))
            yield _Judgement(faults + decided, after)

    def _own(self, row: TypedVertex) -> _Valued | None:
        point, value = typed_point(row), typed_number(row["f"])
        return None if point is None else _Valued(point, self.f(point) if value is None else value)

    def _fault(self, step: str, sentence: str, slip: Slip | None = None) -> Fault:
        return Fault(step, sentence, known_slips.advice(slip, self.names))

    def _value_faults(self, step: str, label: str, own: _Valued, right: _Valued) -> list[Fault]:
        """A rounded point may have f's value there, or the value at the point before it was rounded."""
        if is_near(own.value, right.value) or is_near(own.value, value := self.f(own.point)):
            return []
        said = f"At {shown(own.point)}, f({self.names[label]}) = {shown(value)}, but you have {shown(own.value)}."
        return [self._fault(step, said)]

    def _right_points(self, state: _State) -> dict[str, _Valued]:
        """The vertices, and every point that the rules could try from them."""
        known = dict(zip("CBA", state.vertices, strict=True))
        points = {label: along(state.centroid, known["A"].point, t) for label, t in self.plan.t.items()}
        for label, old in (("A′", known["A"].point), ("B′", known["B"].point), ("D′", points["D"])):
            points[label] = shrunk(known["C"].point, old, self.plan.coefficients.sigma)
        return known | {label: _Valued(point, self.f(point)) for label, point in points.items()}

    def _wrong_shrink(self, state: _State, right: Mapping[str, _Valued]) -> tuple[Slip | None, _Valued | None]:
        """The slip, and the vertex that stayed, if the student shrank toward another vertex than C."""
        moved = [point for row in self.rows if "′" in row["label"] and (point := typed_point(row))]
        vertices = [*state.vertices[:2], right["D" if any(row["label"] == "D′" for row in self.rows) else "A"]]
        found = known_slips.shrink_slip(moved, [one.point for one in vertices], self.plan.coefficients.sigma)
        return (found[0], next((one for one in vertices if one.point in found[1]), None)) if found else (None, None)

    def _row_faults(
        self, row: TypedTrial, state: _State, right: Mapping[str, _Valued], wrong_shrink: Slip | None
    ) -> list[Fault]:
        label, own = row["label"], self._own(row)
        if (gap := gap_in(self.names[label], row)) or own is None:
            return [self._fault("points tried", gap)]
        if _coincide(own, right[label]):
            return self._value_faults("points tried", label, own, right[label])
        if label.endswith("′"):
            slip = wrong_shrink or known_slips.place_slip(label, own.point, right["C"].point, right[label[0]].point)
        else:
            slip = known_slips.place_slip(label, own.point, state.centroid, right["A"].point)
        said = f"{self.names[label]} = {shown(right[label].point)}, but you have {shown(own.point)}."
        return [self._fault("points tried", said, slip)]

    def _branch_taken(self, known: Mapping[str, _Valued]) -> Branch | None:
        """The way through the rules that has the student's points and operation, with the fewest wrong decisions."""
        labels = sorted(row["label"] for row in self.rows)
        fitting = [
            branch
            for branch in branches(self.plan.rules.program)
            if branch.operation == self.typed["operation"] and sorted(branch.labels) == labels
            if all(label in known for label in labels)
        ]
        return min(fitting, key=lambda branch: len(_wrong_tests(branch, known)) + bool(branch.slip), default=None)

    def _kept(self, branch: Branch) -> tuple[str, ...]:
        """The new vertices, by the operation that the student chose."""
        chosen = self.typed["operation"]
        if chosen == branch.operation:
            return branch.kept
        if chosen == Operation.SHRINK:
            return "B′", "A′"
        return next(((one,) for name, one in KEPT_POINT.items() if name == chosen and one in self.plan.t), branch.kept)

    def _decision_faults(self, due: Branch, taken: Branch | None, known: Mapping[str, _Valued]) -> list[Fault]:
        operation, points = self._operation_faults(due, known), self._choice_faults(due)
        if taken is None:
            return points + operation
        if len(_wrong_tests(taken, known)) + bool(taken.slip) > 1:
            return points + operation
        # One wrong decision costs one mark, although it changes both the points and the operation.
        advice = known_slips.advice(taken.slip, self.names)
        return [fault._replace(advice=advice) for fault in operation or points]

    def _operation_faults(self, due: Branch, known: Mapping[str, _Valued]) -> list[Fault]:
        chosen = self.typed["operation"]
        if chosen == due.operation:
            return []
        reasons = listing([self._comparison(test, holds, known) for test, holds in due.tests])
        yours = f"You chose {quoted(chosen.replace('_', ' '))}." if chosen else "You chose none."
        return [self._fault("operation", f"{reasons}, so the operation is “{due.operation.words}”. {yours}")]

    def _comparison(self, test: If, holds: bool, known: Mapping[str, _Valued]) -> str:
        left, right = (f"f({self.names[label]}) = {shown(known[label].value)}" for label in (test.left, test.right))
        return f"{left} {test.relation if holds else {'<': '≥', '≤': '>'}[test.relation]} {right}"

    def _choice_faults(self, due: Branch) -> list[Fault]:
        """Whether the right points were tried, wherever they were put."""
        labels = [row["label"] for row in self.rows]
        if sorted(labels) == sorted(due.labels):
            return []
        yours = listing([self.names.points.get(label, "a point with no name") for label in labels]) or "none"
        said = f"The rules try {listing([self.names[label] for label in due.labels])} here, but you have {yours}."
        return [self._fault("points tried", said)]


def _coincide(own: _Valued, right: _Valued) -> bool:
    return is_at(own.point, right.point)


def _wrong_tests(branch: Branch, known: Mapping[str, _Valued]) -> list[If]:
    return [
        test for test, holds in branch.tests if test.holds(known[test.left].value, known[test.right].value) != holds
    ]
