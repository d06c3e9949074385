from concurrent.futures import Future

import pytest

from simplexviz.computing.cache import ResultCache


def done(result):
    future = Future()
    future.set_result(result)
    return future


def test_the_cache_is_bounded_and_drops_the_least_used():
    cache, made = ResultCache(most_bytes=100), []
    for key in "abcdefghij" + "a" + "k" + "ab":
        assert cache.get(key, lambda key=key: (made.append(key), done(key * 10))[1]).result() == key * 10
    assert ("".join(made), cache.size) == ("abcdefghijkb", 100)


def test_the_cache_forgets_what_nobody_asks_for():
    cache = ResultCache()
    cache.get("old", lambda: done("x"))
    cache.forget_unused()
    cache.get("new", lambda: done("yy"))
    cache.forget_unused()
    assert cache.size == 2


def test_what_a_class_asks_for_at_once_is_made_once_and_outlives_one_who_leaves():
    cache, works = ResultCache(), [Future(), Future()]
    work = works[-1]
    first, *others = (cache.get("run", works.pop) for _ in range(8))
    first.cancel()
    work.set_result("story")
    assert (len(works), {other.result(0) for other in others}) == (1, {"story"})


def test_work_is_dropped_when_the_last_one_leaves_and_begun_anew_for_the_next():
    cache, work = ResultCache(), Future()
    for waiter in [cache.get("run", lambda: work) for _ in range(2)]:
        assert not work.cancelled()
        waiter.cancel()
    assert work.cancelled()
    assert cache.get("run", lambda: done("again")).result(0) == "again"


def test_a_failure_is_passed_on_and_not_kept():
    cache, work = ResultCache(), Future()
    waiter = cache.get("run", lambda: work)
    work.set_exception(ValueError("no"))
    with pytest.raises(ValueError, match="no"):
        waiter.result(0)
    assert cache.get("run", lambda: done("yes")).result(0) == "yes"
