import pytest

from simplexviz.server.pacing import Schedule


def test_a_visitor_who_drags_alone_never_pauses_however_slow_its_formula():
    schedule = Schedule()
    assert {schedule.book(count / 30, seconds) for count, seconds in enumerate([0.004, 0.03, 2.0, 0.01])} == {0}


def test_visitors_who_drag_together_get_evenly_spaced_turns_and_none_waits_long():
    schedule = Schedule()
    pauses = [schedule.book(5.0, 0.008) for _ in range(50)]
    assert pauses[:4] == pytest.approx([0, 0.02, 0.04, 0.06])
    assert max(pauses) == 0.25
