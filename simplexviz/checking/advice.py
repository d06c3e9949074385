"""What to say of a log that cannot be judged."""

from collections.abc import Sequence

from simplexviz import formatting
from simplexviz.checking.layouts import PrintedPoint
from simplexviz.errors import InputError

PRINT_LINES = {
    "Python": "print(*(repr(float(c)) for c in x))",
    "MATLAB": "fprintf('%.17g ', x); fprintf('\\n');",
    "R": 'cat(sprintf("%.17g", x), "\\n")',
    "C": "for (int i = 0; i < n; i++) printf(\"%.17g%c\", x[i], i + 1 < n ? ' ' : '\\n');",
    "Java": "System.out.println(java.util.Arrays.toString(x));",
}


def as_read(entry: PrintedPoint) -> str:
    point = formatting.point(tuple(number.value for number in entry.coordinates), 8)
    beside = f", beside {formatting.number(entry.value.value, 8)}" if entry.value else ""
    return f"  line {entry.line:,}: {point}{beside}"


def cannot_judge(reason: str, entries: Sequence[PrintedPoint] = ()) -> InputError:
    read = ["Its first lines were read as:", *map(as_read, entries[:4])] if entries else []
    remedy = "For a log that can be judged, add this line at the top of your f(x):"
    statements = (f"  {language + ':':<8}{line}" for language, line in PRINT_LINES.items())
    return InputError("\n".join([reason, *read, remedy, *statements]), "log")
