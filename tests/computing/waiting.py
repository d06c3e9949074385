import time

PATIENCE = 120


def until(condition, failure="The condition never held.", seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, failure
        time.sleep(0.02)
