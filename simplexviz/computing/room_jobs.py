"""What a room asks of the workers: the questions at a place in a run, and a picture for the phones."""

from simplexviz.computing import jobs
from simplexviz.computing.work import Work, shared
from simplexviz.computing.workers import QUICK
from simplexviz.errors import InputError
from simplexviz.player.payload import to_json
from simplexviz.practice.next_step import next_questions
from simplexviz.room.messages import Picture, read_message
from simplexviz.room.picture import draw
from simplexviz.runs import Run
from simplexviz.settings.model import Fields


def questions_json(fields: Fields, iteration: int, step: int) -> Work[str]:
    return jobs.about_run(_questions_json, fields, iteration, step)


def _questions_json(run: Run, iteration: int, step: int) -> str:
    return to_json(next_questions(run, iteration, step))


def picture_svg(picture: Picture) -> Work[str]:
    return shared(_picture_svg, to_json(picture), workers=QUICK)


def _picture_svg(described: str) -> str:
    picture = read_message(described.encode(), Picture)
    settings = jobs.settings_of(jobs.key_of(picture["fields"]))
    if settings.problem.n != 2:
        raise InputError("A picture for the phones needs two variables.")
    return draw(picture, settings)
