"""What a teacher's browser sends to a room, for the benchmark and the tests."""

from simplexviz.practice.next_step import next_questions
from simplexviz.room.messages import Asked, Instruction, Phase, Picture, PicturePoint
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings

SECRET = "5ec2e7" + "0" * 26


def asked_at(iteration: int, has_choices: bool = False) -> Asked:
    """Where D lands in the opening run, or what happens after it."""
    run = solve(read_settings({}))
    found = next_questions(run, iteration, 0)
    asked = found["questions"][int(has_choices)]
    (x, y), radius = found["views"][int(has_choices)]
    corners = [(one.point[0], one.point[1]) for one in run.record.iterations[found["iteration"] - 1].before]
    picture = Picture(
        fields=run.settings.fields,
        view=((x, y), radius),
        isFoggy=False,
        minima=[],
        triangles=[corners],
        points=[PicturePoint(at=at, label=name, role=name) for name, at in zip("CBA", corners, strict=True)],
    )
    return Asked(topic=asked["title"], lead=[], question=asked["question"], key=asked["key"], picture=picture)


def instruction(turn: int, phase: Phase, asked: Asked | None = None, poll: int = 1) -> Instruction:
    told = Instruction(secret=SECRET, turn=turn, phase=phase, poll=poll, number=poll, round=1)
    return told | {"asked": asked} if asked else told


def member(number: int) -> str:
    return f"{number:032x}"
