import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import solv
from helpers import add, add_stub, find, plan

URL = "https://example.org/words"


@pytest.fixture
def words(pool):
    add_stub(pool.repos[2])
    return find(pool, "words")


def fill(stub):
    stub.set_str(find(stub.repo.pool, "words").id, solv.SOLVABLE_URL, URL)
    stub.internalize()
    return True


def test_a_stub_is_loaded_once_and_only_for_its_keys(pool, words):
    asked = []
    pool.set_loadcallback(lambda stub: asked.append(stub.id) or fill(stub))
    assert (words.lookup_str(solv.SOLVABLE_SUMMARY), asked) == ("English word list", [])
    assert [words.lookup_str(solv.SOLVABLE_URL) for _ in range(2)] == [URL, URL]
    assert asked == [3]


def test_what_the_callback_raises_reaches_the_caller(pool, words):
    pool.set_loadcallback(lambda stub: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        list(pool.Dataiterator(solv.SOLVABLE_URL))
    assert words.lookup_str(solv.SOLVABLE_URL) is None


@pytest.mark.parametrize("free", [lambda stub: stub.repo.free(), lambda stub: stub.repo.pool.free()])
def test_the_callback_may_free_what_is_being_read(pool, words, free):
    pool.set_loadcallback(free)
    with pytest.raises(solv.Error, match="freed"):
        words.lookup_str(solv.SOLVABLE_URL)


def test_a_clone_loads_its_own_stubs(pool, words):
    pool.set_loadcallback(fill)
    twin = pool.clone()
    pool.clr_loadcallback()
    assert (twin.lookup_str(words.id, solv.SOLVABLE_URL), words.lookup_str(solv.SOLVABLE_URL)) == (URL, None)


def test_another_thread_waits_for_the_callback(pool, words):
    started, may_finish = threading.Event(), threading.Event()

    def slowly(stub):
        started.set()
        return may_finish.wait(30) and fill(stub)

    pool.set_loadcallback(slowly)
    with ThreadPoolExecutor(2) as threads:
        first = threads.submit(words.lookup_str, solv.SOLVABLE_URL)
        assert started.wait(30)
        second = threads.submit(words.lookup_str, solv.SOLVABLE_URL)
        assert words.lookup_str(solv.SOLVABLE_SUMMARY) == "English word list"
        threading.Timer(0.1, may_finish.set).start()
        assert (second.result(), first.result()) == (URL, URL)


def test_a_solve_loads_the_file_list_that_it_needs():
    pool = solv.Pool()
    repo = pool.add_repo("r")
    fonts = add(repo, "fonts")
    add(repo, "app", requires="/usr/share/font")
    add_stub(repo, solv.SOLVABLE_FILELIST, solv.REPOKEY_TYPE_DIRSTRARRAY)

    def list_files(stub):
        stub.add_dirstr(fonts.id, solv.SOLVABLE_FILELIST, stub.str2dir("/usr/share"), "font")
        stub.internalize()
        return True

    pool.set_loadcallback(list_files)
    assert plan(pool, "app") == ["app", "fonts"]
