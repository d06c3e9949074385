import pytest
from hypothesis import given

from simplexviz import InputError
from simplexviz.lessons.markup import paragraphs, spans
from simplexviz.lessons.reader import read_lesson
from simplexviz.player.lesson_payload import require_sound, stop_payload, variant_payload
from simplexviz.questions.marking import mark
from tests.export.test_files import mutations

LESSON = '''format = 2
title = "Mine"

[[stops]]
title = "Choose"
text = """First {D}, **then** x**2 and {braces}.

- one
- two"""
iteration = 2
step = 3
frame = "move"

[stops.ask]
prompt = "Next?"
about = "operation"
choices = [{ text = "Keep", is = "reflect", why = "It beats {C}." }, { text = "Expand", is = "expand" }]
then = { step = 4 }

[[stops]]
title = "Reach"
text = "Drag."
iteration = 1
frame = "window"
controls = ["start"]
ask = { prompt = "Shrink it.", about = "operation", reach = "shrink" }
'''


def test_markup_is_little_and_the_rest_is_text():
    stop = stop_payload(read_lesson(LESSON.replace("\n", "\r\n").encode()), 1)
    first = [("text", "First "), ("point", "D"), ("text", ", "), ("bold", "then"), ("text", " x**2 and {braces}.")]
    assert stop["text"] == [("p", first), ("li", [("text", "one")]), ("li", [("text", "two")])]
    assert paragraphs("x**2 + y**2") == [("p", [("text", "x**2 + y**2")])]


def test_format_1_stays_literal():
    lesson = read_lesson(b'title = "T"\n[[stops]]\ntitle = "S"\ntext = """{A} **b**\n\n- c"""')
    assert stop_payload(lesson, 1)["text"] == [("p", [("text", "{A} **b** - c")])]


def test_the_key_comes_from_the_record():
    stop = stop_payload(read_lesson(LESSON.encode()), 1)
    assert [mark(stop["ask"]["key"], {"choice": choice})["isRight"] for choice in (0, 1)] == [False, True]
    assert [moment["place"] for moment in stop["moments"]] == [{"iteration": "2", "step": step} for step in "34"]


def test_a_question_alone_holds_nothing_of_its_key():
    asked = stop_payload(read_lesson(LESSON.encode()), 1)["ask"]
    assert asked["question"] == {"prompt": [("text", "Next?")], "choices": [[("text", "Keep")], [("text", "Expand")]]}


def test_one_prepared_start_reaches_the_goal_and_a_free_one_is_judged_alike():
    lesson = read_lesson(LESSON.encode())
    stop = stop_payload(lesson, 2)
    (starts,), (solution,) = stop["controls"], stop["ask"]["goal"]["solution"]
    assert [variant["reachesGoal"] for variant in stop["variants"].values()] == [at == solution for at in range(4)]
    assert variant_payload(lesson, 2, {"start": starts["values"][solution]}) == stop["variants"][str(solution)]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 2\n", "", "Stop 1, “frame”: This needs the line format = 2"),
        ('is = "expand"', 'is = "expnad"', "0 are: in this run, operation is “expand”"),
        (', why = "It beats {C}."', "", "needs a why"),
        ('about = "operation"\n', 'about = "luck"\n', "not one of operation"),
        ('reach = "shrink"', 'reach = "reflect"', "Stop 2, “reach”: It is already reached at the start"),
        ('reach = "shrink"', 'reach = "restart"', "No value of the controls"),
        ('["start"]', '["size"]', "Give size its values"),
        ('["start"]', '[{ name = "rho", values = [0.5, 2] }]', "below 1"),
        ('["start"]', '["alpha", "rho", "sigma"]', "0 to 2 items"),
        ('controls = ["start"]', "", "needs controls"),
        ("iteration = 1", "iteration = 3", "only at iteration 1"),
        ('frame = "move"', 'frame = "close"', "move, window, run or convergence"),
        ('frame = "window"', 'settings = { function = "x^2" }', "two variables"),
        ("First", r"\beta", r"reads \\beta as “eta”"),
        ("Next?", r"Is \theta small?", r"reads \\theta as “heta”"),
        ("First", r"\alpha", "type the sign itself"),
        ("iteration = 2", "iteration = 500", "Stop 1, “iteration”: The run ends after 40 iterations"),
        ("then = { step = 4 }", 'then = { iteration = 500 }\nanswer = "See {E}."', "The run ends after 40 iterations"),
        ("then = { step = 4 }", 'click = "D"', "exactly one of"),
    ],
)
def test_a_mistake_is_named_with_its_stop(old, new, cause):
    with pytest.raises(InputError, match=cause):
        require_sound(read_lesson(LESSON.replace(old, new, 1).encode()))


@given(mutations(LESSON))
def test_any_lesson_of_format_2_plays_or_is_refused(content):
    try:
        assert stop_payload(read_lesson(content), 1)["moments"]
    except InputError as error:
        assert str(error).split("\n")[0].endswith((".", "?"))


def test_a_point_may_be_bold():
    assert spans("**{M}** and **not {A}**") == [("point", "M"), ("text", " and "), ("bold", "not "), ("point", "A")]


@pytest.mark.parametrize("text", [r"'\beta'", r'"\\beta"', r'"one\n\nunder it"', r'"x" # \beta'])
def test_a_backslash_that_was_meant_is_no_mistake(text):
    lesson = read_lesson(LESSON.replace('"Drag."', text).encode())
    require_sound(lesson)
    assert not lesson.lost_command


def past_the_end(version, keys):
    return read_lesson(f'format = {version}\ntitle = "L"\n[[stops]]\ntitle = "S"\niteration = 500\n{keys}'.encode())


@pytest.mark.parametrize(
    ("version", "keys"),
    [
        (1, r'text = "{D} and \beta"'),
        (2, 'text = "The end."'),
        (2, 'text = "T"\nframe = "window"\nask = { prompt = "Where?", click = "end" }'),
    ],
)
def test_a_stop_past_the_end_opens_if_it_can_work(version, keys):
    lesson = past_the_end(version, keys)
    require_sound(lesson)
    assert stop_payload(lesson, 1)["moments"][0]["place"] == {"iteration": "500"}


@pytest.mark.parametrize("keys", ['text = "See {D}."', 'text = "T"\nask = { prompt = "Where?", click = "D" }'])
def test_a_stop_that_speaks_of_an_iteration_past_the_end_is_refused(keys):
    with pytest.raises(InputError, match="The run ends after 40 iterations"):
        require_sound(past_the_end(2, keys))


def clicking(keys):
    stop = f'title = "S"\ntext = "T"\niteration = 1\nask = {{ prompt = "Where?", click = "end" }}\n{keys}'
    return read_lesson(f'format = 2\ntitle = "L"\n[[stops]]\n{stop}'.encode())


@pytest.mark.parametrize("frame", ["", 'frame = "move"'])
def test_a_click_outside_the_picture_is_refused_to_its_author_and_its_link_still_opens(frame):
    lesson = clicking(f'settings = {{ function = "booth", start = "-7,-6", size = 0.1 }}\n{frame}')
    with pytest.raises(InputError, match="outside the picture"):
        require_sound(lesson)
    assert stop_payload(lesson, 1)["ask"]


def test_a_frame_widens_for_a_click_that_a_wide_screen_showed():
    lesson = clicking('frame = "window"\nsettings = { function = "booth", window = "-8,0; -1,7" }')
    require_sound(lesson)
    assert stop_payload(lesson, 1)["moments"][0]["view"].box.holds((1, 3))
