"""A printable worksheet of practice problems, and its answer key."""

from simplexviz import formatting
from simplexviz.engine.rules import RULE_SETS
from simplexviz.export.worksheet_plot import plot
from simplexviz.letters import LETTERS, as_html, names_in_use
from simplexviz.practice.problems import lettered, possible_operations, roles_by_letter, seeded_set
from simplexviz.runs import Run
from simplexviz.story.pseudocode import CENTROID_LINE, pseudocode
from simplexviz.story.steps import iteration_steps
from simplexviz.story.wording import Wording

_STYLE = """
body { max-width: 180mm; margin: 8mm auto; font: 11pt/1.35 system-ui, sans-serif; color: #000; background: #fff; }
h1 { font-size: 16pt; } h2 { margin: 0 0 2mm; font-size: 12pt; } p, li { margin: 1mm 0; } ol { padding-left: 5mm; }
pre { font: 10pt/1.3 system-ui, sans-serif; } math { font-size: 12pt; } sub { line-height: 0; }
section { display: grid; grid-template-columns: 76mm 1fr; gap: 6mm; padding: 3mm 0; }
section { border-top: 1px solid; break-inside: avoid; }
table { width: 100%; margin: 2mm 0; border-collapse: collapse; table-layout: fixed; }
td, th { height: 5.2mm; padding: 0 2mm; border: 1px solid #777; font-size: 10pt; text-align: left; }
svg text { font-size: 0.8px; text-anchor: middle; stroke: #fff; stroke-width: 0.2px; paint-order: stroke; }
.height { font-size: 0.65px; font-style: italic; } .tick { font-size: 0.7px; }
.operations span { display: inline-block; margin-right: 3mm; font-size: 10pt; }
.key li { font-size: 9.5pt; } .key p { margin: 0; font-size: 8.5pt; font-weight: 700; }
@page { margin: 12mm; } @media print { body { margin: 0 auto; } }
"""
# As many as the longest iteration needs, so that their number gives nothing away.
_BLANK_ROWS = 6


def worksheet(seed: int, rules: str, with_answers: bool, letters: str = "haupt") -> str:
    names, unranked = names_in_use(LETTERS[letters], 2), formatting.listing(list(LETTERS[letters].unranked))
    title = f"Nelder–Mead {'answer key' if with_answers else 'worksheet'} {seed}"
    code = "\n".join(
        "      " * depth + as_html(text) for depth, text in pseudocode(RULE_SETS[rules], False, 2, False, names).lines
    )
    instructions = names.say(
        "Do one iteration of each problem by hand, with {alpha} = 1, {gamma} = 2 and {rho} = {sigma} = ½. "
        "Evaluate only the points that the rules ask for, and draw the new triangle. "
        f"Beside {unranked} "
        "write which is {A}, {B} and {C}, and tick the operation. Darker ground is lower, and the "
        "slanted numbers give f on the contours."
    )
    task = f"<p>Name: ______________________________</p><p>{as_html(instructions)}</p><pre>{code}</pre>"
    sections = (_section(number, run, with_answers) for number, run in enumerate(seeded_set(seed, rules, letters), 1))
    return (
        f'<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        f'<link rel="icon" href="data:,"><style>{_STYLE}</style></head>'
        f"<body><main><h1>{title} ({rules} rules)</h1>"
        f"{'' if with_answers else task}{''.join(sections)}</main></body></html>"
    )


def _section(number: int, run: Run, with_answers: bool) -> str:
    heading = f"<h2>Problem {number}</h2>{run.settings.function.mathml}"
    body = _solution(run) if with_answers else _blanks(run)
    return f"<section>{plot(number, run, with_answers)}<div>{heading}{body}</div></section>"


def _blanks(run: Run) -> str:
    vertices = lettered(run.record.iterations[0], run.settings.letters)
    given = [(f"{letter} = ___", formatting.point(vertex.point)) for letter, vertex in vertices.items()]
    rows = "".join(f"<tr><td>{name}</td><td>{at}</td><td></td></tr>" for name, at in given + [("", "")] * _BLANK_ROWS)
    boxes = " ".join(f"<span>☐ {each.words}</span>" for each in possible_operations(run.settings.plan.rules.name))
    return f'<table><tr><th>Point</th><th>(x, y)</th><th>f</th></tr>{rows}</table><p class="operations">{boxes}</p>'


def _solution(run: Run) -> str:
    (iteration,) = run.record.iterations
    words = Wording(iteration, run.settings.plan, run.settings.names)
    roles = roles_by_letter(iteration, run.settings.letters)
    ranks = as_html(", ".join(f"{letter} = {words.names[role]}" for letter, role in roles.items()))
    lines = "".join(
        f"<li>{as_html(step['text'])}<p>{'<br>'.join(map(as_html, step['formulas']))}</p></li>"
        for step in iteration_steps(words)
        if step["line"] != CENTROID_LINE
    )
    return f'<p>Operation: <b>{iteration.operation.words}</b></p><p>Vertices: {ranks}</p><ol class="key">{lines}</ol>'
