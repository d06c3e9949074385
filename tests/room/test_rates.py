import pytest

from simplexviz import limits
from simplexviz.room.rates import Guesses, NotNow, Rate


class Clock:
    now = 1000.0

    def __call__(self):
        return self.now


def test_a_rate_allows_a_burst_and_then_a_steady_flow_for_each():
    clock = Clock()
    rate = Rate(5, 1, "Too quick.", clock)
    for _ in range(5):
        rate.spend("one")
    with pytest.raises(NotNow, match="Too quick"):
        rate.spend("one")
    rate.spend("another")
    clock.now += 0.2
    rate.forget_rested()
    rate.spend("one")
    with pytest.raises(NotNow):
        rate.spend("one")


def test_a_student_who_guesses_codes_is_slowed_and_does_not_shut_the_class_out():
    clock = Clock()
    guesses = Guesses(clock)
    guesses.spend("hall", "the class's")
    for guess in range(limits.CODES_A_MINUTE - 1):
        guesses.spend("hall", str(guess))
    with pytest.raises(NotNow, match="Too many different codes"):
        guesses.spend("hall", "one more")
    for _ in range(limits.ROOM_MEMBERS):
        guesses.spend("hall", "the class's")
    guesses.spend("another hall", "one more")
    clock.now += 1
    guesses.spend("hall", "one more")
