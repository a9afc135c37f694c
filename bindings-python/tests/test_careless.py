"""Uses that must raise an error, and leave the pool usable."""

import contextlib
import inspect
import random

import pytest

import solv
from helpers import INSTALL, NAME, add, find, jobs, plan

ONE = INSTALL | solv.Job.SOLVER_SOLVABLE

HOLDERS = {
    "repo": (lambda pool: pool.repos[2], lambda repo: repo.nsolvables),
    "solvable": (lambda pool: find(pool, "words"), lambda package: package.name),
    "repodata": (lambda pool: pool.repos[2].first_repodata(), lambda data: data.new_handle()),
    "iterator": (lambda pool: pool.repos[2].solvables, next),
    "search": (lambda pool: find(pool, "words").Dataiterator(0), next),
    "selection": (lambda pool: find(pool, "words").Selection(), lambda selection: selection.solvables()),
    "job": (lambda pool: pool.Job(ONE, find(pool, "words").id), lambda job: job.pool.Solver().solve([job])),
    "list job": (lambda pool: pool.Job(solv.Job.SOLVER_SOLVABLE_ONE_OF | INSTALL, pool.towhatprovides([5, 6])), str),
}


def refill(pool):
    pool.repos[2].free(True)
    repo = pool.add_repo("takes the ids")
    for number in range(20):
        add(repo, f"other{number}")
    repo.add_repodata()


@pytest.mark.parametrize("end", [solv.Pool.free, lambda pool: pool.repos[2].free(), refill])
@pytest.mark.parametrize(("make", "use"), HOLDERS.values(), ids=HOLDERS)
def test_use_after_free(pool, make, use, end):
    holder = make(pool)
    use(holder)
    end(pool)
    with pytest.raises(solv.Error, match=r"freed|no solvable"):
        use(holder)


@pytest.mark.parametrize(
    "use",
    [
        lambda pool, other: pool.whatprovides(other.Dep("words")),
        lambda pool, other: pool.Solver().solve(jobs(other, "words")),
        lambda pool, other: setattr(pool, "installed", other.repos[1]),
        lambda pool, other: pool.select("words", NAME).filter(other.Selection_all()),
        lambda pool, other: find(pool, "words").evrcmp(find(other, "words")),
    ],
)
def test_objects_of_another_pool(pool, use):
    with pytest.raises(solv.Error, match="another pool"):
        use(pool, pool.clone())
    assert plan(pool, "words") == ["words"]


def test_a_dependency_too_large_is_refused(pool):
    dep = name = pool.Dep("words")
    with pytest.raises(solv.Error, match="operators"):
        for _ in range(100_000):
            dep = name.Rel(solv.REL_AND, dep)


# These act on the process, or on paths and descriptors that the test does not own.
NOT_FOR_RANDOM_ARGUMENTS = ("write", "load", "add_debdb", "add_fd", "add_fstat", "add_stat", "set_rootdir")


@pytest.mark.parametrize("seed", range(20))
def test_random_calls_never_panic(pool, seed, tmp_path, monkeypatch):
    """Calls members with arguments drawn from a few numbers and from the results of earlier calls."""
    monkeypatch.chdir(tmp_path)
    rng = random.Random(seed)
    numbers = [*range(-3, 16), 20, 72, 205, 257, 260, 513, 2**31 - 1, -(2**31), -(2**31) + 1]
    solver = pool.Solver()
    found = [pool, solver, *solver.solve(jobs(pool, "studio")), *pool.repos, find(pool, "words"), pool.Dep("words")]
    objects = {type(it): [it] for it in found}

    def some_object():
        return rng.choice(rng.choice(list(objects.values())))

    def argument():
        (kind,) = rng.choices(["number", "object", "list", "text"], [14, 3, 1, 2])
        if kind == "list":
            return [argument() for _ in range(rng.randrange(3))]
        return some_object() if kind == "object" else rng.choice(numbers if kind == "number" else ["words", "*", None])

    def call(target):
        this = rng.choice([target, target, target, target, type(target)])
        members = [it for it in dir(target) if not it.isupper() and not it.startswith(("_", *NOT_FOR_RANDOM_ARGUMENTS))]
        name = rng.choice([*members, "__repr__", "__str__", "__next__"])
        if name in ("free", "empty") and (target == pool or rng.random() < 0.9):
            return None
        member = getattr(this, name) if this is target else this
        if callable(member):
            return member(*(argument() for _ in inspect.signature(member).parameters))
        with contextlib.suppress(AttributeError):
            setattr(this, name, argument()) if rng.random() < 0.2 else None
        return member

    for _ in range(4000):
        try:
            result = call(some_object())
        except (TypeError, ValueError, OverflowError, AttributeError, StopIteration):
            continue
        except solv.Error as error:
            assert "internal error" not in str(error)
            continue
        for item in result if isinstance(result, list | tuple) else [result]:
            if type(item).__module__ == "solv" and not isinstance(item, solv.Pool):
                objects.setdefault(type(item), []).append(item)
    assert len(objects) > 12
