"""For a log that cannot be judged: the one line that gives one that can."""

from simplexviz.errors import InputError

PRINT_LINES = {
    "Python": "print(*(repr(float(c)) for c in x))",
    "MATLAB": "fprintf('%.17g ', x); fprintf('\\n');",
    "R": 'cat(sprintf("%.17g", x), "\\n")',
    "C": "for (int i = 0; i < n; i++) printf(\"%.17g%c\", x[i], i + 1 < n ? ' ' : '\\n');",
    "Java": "System.out.println(java.util.Arrays.toString(x));",
}


def cannot_judge(reason: str) -> InputError:
    lines = "\n".join(f"  {language + ':':<8}{line}" for language, line in PRINT_LINES.items())
    return InputError(f"{reason} For a log that can be judged, add this line at the top of your f(x):\n{lines}", "log")
