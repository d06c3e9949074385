import asyncio
import csv
import io
import json

import pytest

from benchmarks.room_messages import SECRET, asked_at, instruction, member
from simplexviz import InputError, limits
from simplexviz.questions.model import plain
from simplexviz.room.codes import code_of, read_code
from simplexviz.room.poll import require_answerable
from simplexviz.room.rates import NotNow
from simplexviz.room.rooms import NotTheTeacher, Room, Rooms

POINT, CHOICE = asked_at(1), asked_at(1, has_choices=True)


def room_asking(asked):
    room = Room("CODE", SECRET, "hall")
    room.follow(instruction(1, "open", asked), "<svg/>")
    return room


def vote(room, number, poll=1, **answer):
    room.take({"member": member(number), "poll": poll, "answer": answer})


def tally(room, asked):
    room.follow(instruction(room.turn + 1, "votes", asked))
    return room.report()["tally"]


def test_a_code_is_the_same_after_every_restart_and_differs_with_the_secret():
    assert read_code(code_of(SECRET)) == "MN4B12TE"
    assert code_of(SECRET[:-1] + "1") != "MN4B12TE"


def test_a_changed_or_repeated_answer_counts_once():
    room = room_asking(CHOICE)
    for number, choice in [(1, 0), (1, 1), (1, 1), (2, 2), (3, 1)]:
        vote(room, number, choice=choice)
    assert room.report() == {"turn": 1, "present": 3, "answered": 3}
    found = tally(room, CHOICE)
    assert (found["counts"], found["right"], found["total"]) == ([0, 2, 1], 2, 3)


def test_taps_are_marked_by_their_distance_and_told_in_no_telling_order():
    room = room_asking(POINT)
    for number, point in enumerate([(2.1, 4.1), (-1.5, 3.5), (2.0, 4.0), (0.0, 0.0)]):
        vote(room, number, point=point)
    vote(room, 9, point=(2.2, 4.2), isTyped=True)
    found = tally(room, POINT)
    assert (found["right"], found["total"]) == (2, 5)
    assert found["points"] == [(-1.5, 3.5), (0, 0), (2, 4), (2.1, 4.1), (2.2, 4.2)]


@pytest.mark.parametrize(
    ("asked", "answer", "cause"),
    [
        (CHOICE, {"choice": 3}, "not one of the choices"),
        (CHOICE, {"choice": -1}, "not one of the choices"),
        (CHOICE, {"point": (0, 0)}, "not one of the choices"),
        (CHOICE, {}, "not one of the choices"),
        (POINT, {"choice": 0}, "needs a point"),
        (POINT, {"point": (0, 0, 0)}, "needs a point"),
        (POINT, {"point": (50, 0)}, "outside the picture"),
    ],
)
def test_an_answer_that_does_not_fit_is_refused_and_the_last_one_stays(asked, answer, cause):
    room, good = room_asking(asked), asked["key"]["foreseen"][0]["answer"]
    vote(room, 1, **good)
    with pytest.raises(InputError, match=cause):
        vote(room, 1, **answer)
    assert room.news(member(1))["yours"] == good


def test_a_phone_learns_neither_the_key_nor_other_votes_before_the_answer():
    room = room_asking(POINT)
    vote(room, 1, point=(0.125, 0.375))
    for turn, phase in enumerate(["open", "votes"], 2):
        room.follow(instruction(turn, phase, POINT))
        news = room.news(member(2))
        assert (news.keys(), news["shown"].keys()) == (
            {"phase", "poll", "round", "shown"},
            {"lead", "question", "picture", "view"},
        )
        assert "0.375" not in json.dumps(news)
    room.follow(instruction(4, "answer", POINT))
    assert room.news(member(2))["key"] == POINT["key"]


def test_no_vote_counts_after_the_reveal_or_for_an_earlier_round():
    room = room_asking(CHOICE)
    vote(room, 1, choice=0)
    tally(room, CHOICE)
    with pytest.raises(NotNow, match="has ended"):
        vote(room, 1, choice=1)
    room.follow(instruction(3, "open", CHOICE, poll=2))
    with pytest.raises(NotNow, match="has ended"):
        vote(room, 1, choice=1)
    assert room.report()["answered"] == 0


def test_a_question_that_is_left_and_taken_up_again_keeps_its_votes():
    room = room_asking(CHOICE)
    vote(room, 1, choice=0)
    room.follow(instruction(2, "waiting", CHOICE))
    assert room.news(member(1)) == {"phase": "waiting", "poll": 0, "round": 0}
    room.follow(instruction(3, "open", CHOICE))
    assert room.news(member(1))["yours"] == {"choice": 0}


def test_the_last_three_questions_keep_their_votes():
    room = room_asking(CHOICE)
    vote(room, 1, choice=0)
    for turn, (poll, answered) in enumerate([(2, 0), (3, 0), (1, 1), (4, 0), (1, 0)], 2):
        room.follow(instruction(turn, "open", CHOICE, poll))
        assert room.report()["answered"] == answered


def test_an_instruction_that_arrives_late_changes_nothing():
    room = room_asking(CHOICE)
    room.follow(instruction(5, "open", POINT, poll=2), "<svg/>")
    room.follow(instruction(4, "answer", CHOICE))
    assert (room.phase, room.poll.id) == ("open", 2)


def test_only_the_secret_admits_a_teacher():
    with pytest.raises(NotTheTeacher):
        room_asking(CHOICE).admit_teacher(member(1))


def test_the_tallies_keep_a_teachers_text_as_text():
    question = {"prompt": plain('=HYPERLINK("x"), or not?'), "choices": [plain(text) for text in ("+1", "b", "@c")]}
    asked = CHOICE | {"question": question, "topic": "=1+1"}
    room = room_asking(asked)
    vote(room, 1, choice=1)
    found = tally(room, asked)
    rows = list(csv.DictReader(io.StringIO(found["csvHeading"] + found["csvRows"])))
    assert [(row["choice"], row["is_right"], row["votes"], row["out_of"]) for row in rows] == [
        ("a", "no", "0", "1"),
        ("b", "yes", "1", "1"),
        ("c", "no", "0", "1"),
    ]
    assert not any(row[name].startswith(("=", "+", "@")) for row in rows for name in ("topic", "prompt", "answer"))


@pytest.mark.parametrize(
    "asked",
    [
        {name: part for name, part in POINT.items() if name != "picture"},
        CHOICE | {"question": {"prompt": [], "choices": [[]]}},
        CHOICE | {"key": CHOICE["key"] | {"foreseen": []}},
        CHOICE | {"lead": [[()]]},
    ],
)
def test_a_question_that_no_phone_could_answer_is_refused(asked):
    with pytest.raises(InputError, match="A question needs"):
        require_answerable(asked)


def test_a_slow_phone_skips_to_the_latest_news_and_two_tabs_are_one_member():
    async def follow():
        room = room_asking(CHOICE)
        first, second = room.follow_news(member(1)), room.follow_news(member(1))
        assert "shown" in await anext(first)
        assert "shown" in await anext(second)
        assert room.report()["present"] == 1
        room.follow(instruction(2, "votes", CHOICE))
        room.follow(instruction(3, "answer", CHOICE))
        latest = await anext(first)
        assert (latest["phase"], "shown" in latest) == ("answer", False)
        await second.aclose()
        room.close()
        assert [news["phase"] async for news in first] == ["closed"]
        assert room.report()["present"] == 0

    asyncio.run(follow())


def test_a_full_room_still_hears_its_own_members(monkeypatch):
    monkeypatch.setattr(limits, "ROOM_MEMBERS", 1)

    async def join():
        room = room_asking(CHOICE)
        stream = room.follow_news(member(1))
        await anext(stream)
        vote(room, 1, choice=0)
        room.require_place_for(member(1))
        vote(room, 1, choice=1)
        with pytest.raises(NotNow, match="full"):
            room.require_place_for(member(2))
        with pytest.raises(InputError, match="full"):
            vote(room, 2, choice=0)
        await stream.aclose()

    asyncio.run(join())


def test_rooms_are_limited_for_each_address_and_in_all():
    rooms = Rooms()
    for number in range(limits.ROOMS):
        rooms.open(str(number), SECRET, str(number // limits.ROOMS_PER_ADDRESS))
    with pytest.raises(NotNow, match="This server has 200 rooms"):
        rooms.open("new", SECRET, "elsewhere")
    rooms.close(str(limits.ROOMS - 1))
    with pytest.raises(NotNow, match="50 rooms are open from your address"):
        rooms.open("new", SECRET, "0")
    assert rooms.open("new", SECRET, "elsewhere").code == "new"


def test_a_room_expires_with_its_votes():
    rooms = Rooms()
    room = rooms.open("CODE", SECRET, "hall")
    room.follow(instruction(1, "open", CHOICE))
    rooms.close_unused(room.used + 60 * limits.ROOM_MINUTES - 1)
    assert rooms.by_code == {"CODE": room}
    rooms.close_unused(room.used + 60 * limits.ROOM_MINUTES + 1)
    assert (rooms.by_code, room.phase, room.poll) == ({}, "closed", None)
