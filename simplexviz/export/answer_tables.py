"""The blank tables of a homework sheet, for paper or with fields to type in.

They are made from the rules and the letters alone, so they cannot give away which points are tried.
"""

from html import escape

from simplexviz.engine.rules import If, Rule, Shrink, Try
from simplexviz.export.calculation import most_trials
from simplexviz.letters import as_html, as_plain
from simplexviz.practice.problems import possible_operations
from simplexviz.settings.model import Settings

RANKS = {"A": "worst", "B": "2nd worst", "C": "best"}
_COLUMNS = "<th>x</th><th>y</th><th>f</th>"
_UNUSED = '<td class="unused"></td>'


def shrunk_labels(rule: Rule) -> set[str]:
    """Our names for the points that a shrink can make under these rules."""
    if isinstance(rule, Try):
        return shrunk_labels(rule.then)
    if isinstance(rule, If):
        return shrunk_labels(rule.yes) | shrunk_labels(rule.no)
    return {f"{rule.after_keeping or 'A'}′", "B′"} if isinstance(rule, Shrink) else set()


def paper_table(settings: Settings, iteration: int) -> str:
    cell = "<td></td>"
    boxes = " ".join(f"<span>☐ {operation.words}</span>" for operation in possible_operations(settings.plan.rules.name))
    ranked = dict.fromkeys(RANKS, cell * 3) | {"M": cell * 2}
    return _iteration(settings, iteration, ranked, [cell * 4] * most_trials(2), boxes)


def typed_table(settings: Settings, problem: int, iteration: int) -> str:
    """A field's name, such as 1.2.A.x or 1.2.3.label, is how static/sheet/answers.js finds it."""
    names, rules, prefix = settings.names, settings.plan.rules, f"{problem}.{iteration}"

    def fields(row: str, said: str, columns: str) -> str:
        return "".join(
            f'<td><input name="{prefix}.{row}.{column}" aria-label="{column} of {escape(said)}" maxlength="40"></td>'
            for column in columns
        )

    labels = [*sorted(rules.places), *sorted(shrunk_labels(rules.program))]
    options = "".join(f'<option value="{label}">{escape(as_plain(names[label]))}</option>' for label in labels)
    ranked = {label: fields(label, as_plain(names[label]), "xy" if label == "M" else "xyf") for label in (*RANKS, "M")}
    tried = [
        f'<td><select name="{prefix}.{row}.label" aria-label="Name of tried point {row}">'
        f'<option value=""></option>{options}</select></td>{fields(str(row), f"tried point {row}", "xyf")}'
        for row in range(1, most_trials(2) + 1)
    ]
    boxes = " ".join(
        f'<label><input type="radio" name="{prefix}.operation" value="{operation}"> {operation.words}</label>'
        for operation in possible_operations(rules.name)
    )
    return _iteration(settings, iteration, ranked, tried, boxes, '<p class="complaints" role="status"></p>')


def _iteration(
    settings: Settings, number: int, ranked: dict[str, str], tried: list[str], boxes: str, complaints: str = ""
) -> str:
    known = "".join(
        f"<tr><th>{as_html(settings.names[label])} <small>{RANKS.get(label, 'centroid')}</small></th>"
        f"{cells}{_UNUSED * (label == 'M')}</tr>"
        for label, cells in ranked.items()
    )
    rows = "".join(f"<tr>{cells}</tr>" for cells in tried)
    return (
        f'<div class="iteration" role="group" aria-label="Iteration {number}"><div class="answers">'
        f"<div><h3>Iteration {number}</h3><table><tr><th>Point</th>{_COLUMNS}</tr>{known}</table></div>"
        f"<table><tr><th>Tried</th>{_COLUMNS}</tr>{rows}</table></div>"
        f'{complaints}<p class="operations"><b>Operation:</b> {boxes}</p></div>'
    )
