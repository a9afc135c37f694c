"""How the classes behave as Python objects."""

import gc
import inspect
import pydoc
import weakref

import pytest

import solv
from helpers import NAME, add, find, names


def test_keywords_and_defaults(pool):
    assert pool.str2id("new", create=False) == 0
    assert pool.str2id(create=True, str="new") == pool.str2id("new")
    assert find(pool, "words").lookup_num(solv.SOLVABLE_BUILDTIME, notfound=2**64 - 1) == 2**64 - 1
    assert len(list(pool.Dataiterator(solv.SOLVABLE_NAME, flags=0))) == 12


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda pool: pool.select("a"), "needs the argument 'flags'"),
        (lambda pool: pool.select("a", 1, 2), "at most 2 arguments"),
        (lambda pool: pool.select("a", name="b"), "two values for 'name'"),
        (lambda pool: pool.select("a", flag=1), "no parameter 'flag'"),
        (lambda pool: pool.select(b"a", 1), "'name' of Pool.select.. must be of type str"),
        (lambda pool: pool.setpooljobs([None]), r"type \[Job\]"),
        (lambda pool: setattr(pool, "installed", 1), "Pool.installed must be"),
        (lambda pool: pool.set_loadcallback(1), "callable"),
        (lambda pool: solv.Repo(), "cannot create"),
    ],
)
def test_wrong_arguments_are_named(pool, call, message):
    with pytest.raises(TypeError, match=message):
        call(pool)


@pytest.mark.parametrize("number", [2**31, -(2**31) - 1, 2**200])
def test_numbers_out_of_range(pool, number):
    with pytest.raises(OverflowError):
        pool.id2str(number)


def test_any_iterable_is_a_list(pool):
    pool.set_disabled_list(number for number in (5, 6))
    assert pool.get_disabled_list() == [5, 6]


def test_text_that_is_not_utf8_survives(pool):
    assert pool.id2str(pool.str2id("caf\udce9")) == "caf\udce9"


def test_equality_and_hashing(pool):
    words = find(pool, "words")
    assert {words, pool.solvables[words.id]} == {words}
    assert words.pool == pool != pool.clone()
    assert words not in (None, words.id, words.repo, pool.clone().solvables[words.id])
    with pytest.raises(TypeError):
        hash(pool.Job(0, 0))


def test_subclasses_attributes_and_weak_references():
    class Tagged(solv.Pool):
        def __init__(self, tag):
            super().__init__()
            self.tag = tag

    pool = Tagged("mine")
    repo = pool.add_repo("r")
    repo.note = 5
    assert (pool.tag, vars(repo), weakref.ref(repo)(), repo.pool) == ("mine", {"note": 5}, repo, pool)
    with pytest.raises(solv.Error, match="not initialised"):
        Tagged.__new__(Tagged).add_repo("r")
    with pytest.raises(solv.Error, match="already"):
        pool.__init__("again")


def test_an_object_with_a_forged_class_is_refused(pool):
    dep = pool.Dep("words")
    dep.__class__ = solv.Pool_solvable_iterator
    with pytest.raises(TypeError):
        next(dep)


@pytest.mark.parametrize(
    "tie",
    [
        lambda pool, holder: setattr(pool, "appdata", holder),
        lambda pool, holder: setattr(pool.repos[1], "appdata", holder),
        lambda pool, holder: pool.set_loadcallback(lambda _: holder),
    ],
)
def test_cycles_through_the_pool_are_collected(tie):
    class Holder:
        pass

    pool, holder = solv.Pool(), Holder()
    holder.package = add(pool.add_repo("r"), "a")
    tie(pool, holder)
    watch = weakref.ref(holder)
    del holder
    gc.collect()
    assert watch() is not None
    del pool
    gc.collect()
    assert watch() is None


def test_appdata_does_not_pass_to_the_repo_that_takes_the_id(pool):
    pool.repos[2].appdata = "old"
    pool.repos[2].free(True)
    assert pool.add_repo("next").appdata is None


def test_objects_keep_their_pool_alive():
    pool = solv.Pool()
    pool.appdata = "kept"
    add(pool.add_repo("r"), "a")
    selection, made = pool.select("a", NAME), solv.XSolvable(id=2, pool=pool)
    del pool
    gc.collect()
    assert (names(selection.solvables()), made.pool.appdata) == (["a"], "kept")


def test_help_shows_signatures_and_text():
    assert str(inspect.signature(solv.Pool.Dep)) == "(self, /, str, create=True)"
    assert str(inspect.signature(solv.Chksum)) == "(type, hex=None)"
    assert str(inspect.signature(solv.xfopen)) == "(fn, mode=None)"
    assert "Adds an empty repository" in pydoc.render_doc(solv.Pool)
    assert solv.Repo.priority.__doc__.startswith("Candidates")
