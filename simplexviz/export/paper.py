"""A page to print, on A4 or US Letter, and the styles of what worksheets are made of."""

from collections.abc import Iterable
from html import escape

from simplexviz.letters import as_html
from simplexviz.settings.model import Settings
from simplexviz.story.pseudocode import pseudocode

# A section with a plot is 62 mm high, so that four fit the 259 mm that US Letter leaves.
_STYLE = """
body { max-width: 188mm; margin: 8mm auto; font: 10pt/1.3 system-ui, sans-serif; color: #000; background: #fff; }
h1 { margin: 0 0 2mm; font-size: 15pt; } h2 { margin: 0; font-size: 11pt; } p { margin: 1.5mm 0; }
pre { margin: 2mm 0; font: 9.5pt/1.3 system-ui, sans-serif; } math { font-size: 11.5pt; } sub { line-height: 0; }
section { padding: 1.2mm 0; border-top: 1px solid; break-inside: avoid; }
section.plotted { display: grid; grid-template-columns: 61mm 1fr; gap: 4mm; align-items: start; }
header { display: flex; flex-wrap: wrap; gap: 0 4mm; align-items: baseline; }
table { width: 100%; margin: 1mm 0; border-collapse: collapse; }
td, th { padding: 0 1.5mm; border: 1px solid #777; font-size: 9pt; text-align: left; }
.blank { display: grid; grid-template-columns: 1fr 1fr; gap: 3mm; align-items: start; }
.blank table { table-layout: fixed; } .blank td { height: 7mm; overflow-wrap: anywhere; }
.blank th:first-child { width: 13mm; } .blank th:last-child { width: 19%; } .blank .unused { background: #ddd; }
.worked td { line-height: 1.15; } .worked .kept { font-weight: 700; } .reasons { margin: 0; font-size: 9pt; }
.operations { margin: 0.5mm 0; font-size: 9pt; } .operations span { display: inline-block; margin-right: 2mm; }
@page { margin: 10mm; } @media print { body { margin: 0 auto; } }
"""
PLOT_STYLE = """
text { font-size: 0.95px; text-anchor: middle; stroke: #fff; stroke-width: 0.2px; paint-order: stroke; }
.height { font-size: 0.8px; font-style: italic; } .tick { font-size: 0.8px; }
"""
ONE_ITERATION = "in an iteration:"
NAME_LINE = "<p>Name: ______________________________</p>"


def printed_page(title: str, body: str) -> str:
    """`title` is text, and `body` is HTML."""
    return document(title, f"<h1>{escape(title)}</h1>{body}")


def document(title: str, body: str, style: str = "", width: str = "760") -> str:
    """A page with no heading. A phone lays it out at `width`, which is in pixels or is "device-width"."""
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        f'<meta name="viewport" content="width={width}"><title>{escape(title)}</title>'
        f'<link rel="icon" href="data:,"><style>{_STYLE}{PLOT_STYLE}{style}</style></head>'
        f"<body><main>{body}</main></body></html>"
    )


def printed_rules(settings: Settings, first_line: str = "") -> str:
    """A `first_line` takes the place of the loop's, which speaks of stop tests."""
    problem, plan = settings.problem, settings.plan
    lines = pseudocode(plan.rules, problem.maximize, problem.n, plan.restarts > 0, settings.names).lines
    if first_line:
        return _preformatted([(0, first_line), *lines[1:]])
    return _preformatted(lines)


def _preformatted(lines: Iterable[tuple[int, str]]) -> str:
    return "<pre>" + "\n".join("      " * depth + as_html(text) for depth, text in lines) + "</pre>"
