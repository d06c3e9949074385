"""A printable worksheet of practice problems, and its answer key."""

from simplexviz import formatting
from simplexviz.export.hand_tables import blank_table, worked_table
from simplexviz.export.paper import NAME_LINE, printed_page, printed_rules
from simplexviz.export.worksheet_plot import HOW_TO_READ, plot
from simplexviz.letters import as_html
from simplexviz.practice.problems import lettered, roles_by_letter, seeded_set
from simplexviz.runs import Run
from simplexviz.story.captions import rules_caption

# It is not printed, so that it takes no room from the problems.
_FOR_TEACHERS = (
    '<style media="print">.for-teachers { display: none }</style><p class="for-teachers">'
    "<small>For teachers: this sheet is for practice, because its number opens its answer key. "
    "For marked work, use the app’s Homework page or <code>simplexviz homework</code>.</small></p>"
)


def worksheet(seed: int, rules: str, with_answers: bool, letters: str = "haupt") -> str:
    problems = seeded_set(seed, rules, letters)
    title = f"Nelder–Mead {'answer key' if with_answers else 'worksheet'} {seed}"
    settings = f"<p>{as_html(rules_caption(problems[0]))}</p>"
    opening = (
        settings if with_answers else NAME_LINE + _task(problems[0]) + settings + printed_rules(problems[0].settings)
    )
    sections = (_section(number, run, with_answers) for number, run in enumerate(problems, 1))
    return printed_page(title, _FOR_TEACHERS + opening + "".join(sections))


def _task(run: Run) -> str:
    unranked = formatting.listing(list(run.settings.letters.unranked))
    instructions = run.settings.names.say(
        f"Do one iteration of each problem by hand. Beside {unranked}, "
        "write which is {A}, {B} and {C}. Find {M}. Evaluate only the points that the rules ask for, so some rows "
        "may stay empty. Tick the operation, write which points you keep, and draw the new triangle. "
        f"In the pictures, {HOW_TO_READ}"
    )
    return f"<p>{as_html(instructions)}</p>"


def _section(number: int, run: Run, with_answers: bool) -> str:
    settings, (iteration,) = run.settings, run.record.iterations
    if with_answers:
        aliases = {role: letter for letter, role in roles_by_letter(iteration, settings.letters).items()}
        body = worked_table(settings, iteration, aliases)
    else:
        vertices = lettered(iteration, settings.letters)
        body = blank_table(settings, [(f"{letter} =", vertex.point) for letter, vertex in vertices.items()])
    heading = f"<header><h2>Problem {number}</h2>{settings.function.mathml}</header>"
    return f'<section class="plotted">{plot(number, run, with_answers)}<div>{heading}{body}</div></section>'
