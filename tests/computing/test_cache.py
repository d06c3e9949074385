import threading

from simplexviz.computing.cache import TextCache


def test_the_cache_is_bounded_and_drops_the_least_used():
    cache, made = TextCache(most_bytes=100), []
    for key in "abcdefghij" + "a" + "k" + "ab":
        cache.get(key, lambda key=key: (made.append(key), key * 10)[1])
    assert ("".join(made), cache.size) == ("abcdefghijkb", 100)


def test_the_cache_forgets_what_nobody_asks_for():
    cache = TextCache()
    cache.get("old", lambda: "x")
    cache.forget_unused()
    cache.get("new", lambda: "yy")
    cache.forget_unused()
    assert cache.size == 2


def test_what_a_class_asks_for_at_once_is_made_once():
    cache, made, all_in = TextCache(), [], threading.Barrier(8)

    def student():
        all_in.wait()
        cache.get("run", lambda: (made.append(1), threading.Event().wait(0.05), "story")[2])

    threads = [threading.Thread(target=student) for _ in range(8)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert made == [1]
