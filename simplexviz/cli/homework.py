"""`simplexviz homework`: different problems for each student of a class."""

import re
from pathlib import Path
from typing import Any

import click

from simplexviz import limits
from simplexviz.cli.options import FOLDER
from simplexviz.cli.printing import progress_bar
from simplexviz.engine.rules import RULE_SETS
from simplexviz.errors import InputError
from simplexviz.formatting import count
from simplexviz.letters import LETTERS
from simplexviz.textfiles import read_limited


@click.command("homework")
@click.argument("class_", metavar="CLASS")
@click.option("--output", required=True, metavar="FOLDER", type=FOLDER, help="Where to write.")
@click.option("--secret", help="What the problems follow from. Make it hard to guess.  [default: random]")
@click.option("--problems", type=click.IntRange(1, limits.HOMEWORK_PROBLEMS), help="For each student.  [default: 3]")
@click.option("--iterations", type=click.IntRange(1, limits.HOMEWORK_ITERATIONS), help="In each problem.  [default: 2]")
@click.option("--rules", type=click.Choice(list(RULE_SETS), case_sensitive=False), help="[default: haupt]")
@click.option("--letters", type=click.Choice(list(LETTERS), case_sensitive=False), help="[default: haupt]")
def homework(class_: str, output: Path, **given: Any) -> None:
    """Set homework, with different problems for each student.

    CLASS is a class list (CSV, XLSX or one name on each line), or a number of students. If FOLDER already holds a
    set, it keeps its settings and its sheets, and gains the students who are new.

    \b
    Examples:
      simplexviz homework class.csv --output week3
      simplexviz homework 30 --output week3 --rules standard --problems 2
    """
    from simplexviz.export.homework_folder import file_names, set_in, write_folder
    from simplexviz.homework.class_list import read_class
    from simplexviz.homework.setting import set_homework

    members, notes = read_class(_content(class_))
    for note in notes:
        click.echo(f"Note: {note}", err=True)
    earlier = set_in(output)
    chosen = {name: getattr(earlier, name, None) if value is None else value for name, value in given.items()}
    with progress_bar("Drawing problems", len(members)) as show:
        options = {name: value for name, value in chosen.items() if value is not None}
        made = set_homework(members, earlier=earlier, progress=show, **options)
    with progress_bar("Writing", len(file_names(made))) as show:
        write_folder(output, made, earlier, show)
    if earlier:
        kept = len(earlier.students)
        click.echo(f"Kept the problems of {count(kept, 'student')}, and added {len(made.students) - kept:,}.")
        if unlisted := len(made.students) - len(members):
            click.echo(f"Note: the set still has {count(unlisted, 'student')} that this list does not.", err=True)
    click.echo(f"{output} has {count(made.problems, 'problem')} each for {count(len(made.students), 'student')}.")
    click.echo(f"Hand out only the files in {output / 'students'}, or print {output / 'sheets.html'}.")


def _content(class_: str) -> bytes:
    if re.fullmatch(r"[-+]?[\d.]{1,9}", class_):
        return class_.encode()
    try:
        return read_limited(Path(class_), limits.CLASS_BYTES)
    except OSError as error:
        raise InputError(f"{class_} cannot be read: {error.strerror}. Give a class list, or a number.") from None
