"""What a picture must say to stand alone: which function, and which method."""

from simplexviz.formatting import number
from simplexviz.letters import OURS
from simplexviz.runs import Run


def function_caption(run: Run) -> str:
    function = run.settings.function
    formula = function.reading or f"{function.title}({', '.join(function.variables)})"
    is_built_in = bool(function.teaches)
    return (
        ("Maximising " if run.settings.problem.maximize else "")
        + (f"{function.title}: " if is_built_in else "")
        + formula
    )


def method_caption(run: Run) -> str:
    plan, symbols = run.settings.plan, run.settings.letters.symbols
    values = ", ".join(f"{symbol} = {number(getattr(plan.coefficients, name), 6)}" for name, symbol in symbols.items())
    book = run.settings.letters.title
    # A title may go on after a colon, with the programs that use those rules.
    return f"Rules: {plan.rules.title.partition(':')[0]} · {f'Letters: {book} · ' * (book != OURS.title)}{values}"
