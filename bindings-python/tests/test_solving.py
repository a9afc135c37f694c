import copy
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import solv
from helpers import add, add_stub, find, jobs, names, plan
from solv import Solver, Transaction

NOTEPAD = ["libbase", "notepad", "notepad-doc", "quickspell", "words"]


@pytest.fixture
def endless(pool):
    """Jobs to seat 31 pigeons in 30 holes. The proof that they fail is exponentially long."""
    repo = pool.add_repo("loft")
    for pigeon in range(31):
        add(repo, f"pigeon{pigeon}", arch="all", requires=f"seat{pigeon}")
        for hole in range(30):
            add(repo, f"p{pigeon}h{hole}", arch="all", provides=f"seat{pigeon} hole{hole}", conflicts=f"hole{hole}")
    return jobs(pool, *(f"pigeon{pigeon}" for pigeon in range(31)))


def test_a_plan_is_classified_and_ordered(pool):
    solver = pool.Solver()
    assert solver.solve(jobs(pool, "notepad")) == []
    transaction = solver.transaction()
    assert {group.type: names(group.solvables()) for group in transaction.classify()} == {
        Transaction.SOLVER_TRANSACTION_UPGRADED: ["libbase"],
        Transaction.SOLVER_TRANSACTION_INSTALL: NOTEPAD[1:],
    }
    assert transaction.calc_installsizechange() == 50 + 410 + 230 + 120 + 980
    transaction.order()
    order = names(transaction.newsolvables())
    assert order.index("words") < order.index("quickspell") < order.index("notepad")
    assert solver.get_decision(find(pool, "words")).reasonstr() == "quickspell-1.0-3.amd64 requires words"


def test_each_solution_removes_the_problem(pool):
    (problem,) = pool.Solver().solve(jobs(pool, "studio"))
    solutions = [solution.elements() for solution in problem.solutions()]
    assert [list(map(str, elements)) for elements in solutions] == [
        ["allow deinstallation of jukebox-3.1-1.amd64"],
        ["do not ask to install studio"],
    ]
    for (element,) in solutions:
        kept = [] if element.type == Solver.SOLVER_SOLUTION_JOB else jobs(pool, "studio")
        assert pool.Solver().solve([*kept, element.Job()]) == []


def test_results_keep_their_answers(pool):
    solver = pool.Solver()
    (problem,) = solver.solve(jobs(pool, "studio"))
    text, rule = str(problem), problem.findproblemrule()
    assert solv.XRule(solver, rule.id) == rule
    solver.solve(jobs(pool, "words"))
    transaction = solver.transaction()
    late = add(pool.repos[2], "late")
    pool.installed = None
    assert (str(problem), problem.solution_count(), names(transaction.steps())) == (text, 2, ["words"])
    assert transaction.steptype(late, 0) == Transaction.SOLVER_TRANSACTION_IGNORE


def test_a_transaction_loads_the_sizes_that_it_needs(pool):
    def sizes(stub):
        stub.set_num(find(pool, "words").id, solv.SOLVABLE_INSTALLSIZE, 7 * 1024)
        stub.internalize()
        return True

    add_stub(pool.repos[2], solv.SOLVABLE_INSTALLSIZE, solv.REPOKEY_TYPE_NUM)
    pool.set_loadcallback(sizes)
    solver = pool.Solver()
    solver.solve(jobs(pool, "words"))
    assert solver.transaction().calc_installsizechange() == 7


def test_the_command_replays_a_test_case(pool, tmp_path):
    add_stub(pool.repos[2], solv.SOLVABLE_FILELIST, solv.REPOKEY_TYPE_DIRSTRARRAY)
    solver = pool.Solver()
    solver.solve(jobs(pool, "studio"))
    assert solver.write_testcase(tmp_path), pool.errstr
    command = [sys.executable, "-m", "solv", "testsolv", tmp_path / "testcase.t"]
    assert subprocess.run(command, capture_output=True).returncode == 0
    (tmp_path / "solver.result").write_text("")
    assert subprocess.run(command, capture_output=True).returncode == 1


def test_a_timeout_leaves_the_solver_usable_and_no_old_plan(pool, endless):
    solver = pool.Solver()
    solver.solve(jobs(pool, "words"))
    with pytest.raises(solv.Timeout):
        solver.solve(endless, timeout=0.05)
    assert solver.transaction().isempty()
    assert solver.solve(jobs(pool, "words"), timeout=60) == []


@pytest.fixture
def soon():
    """Has a signal run a handler in a moment."""

    def arrange(handler):
        signal.signal(signal.SIGUSR1, lambda *_: handler())
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGUSR1)).start()

    before = signal.getsignal(signal.SIGUSR1)
    yield arrange
    signal.signal(signal.SIGUSR1, before)


def test_a_signal_handler_can_stop_a_solve(pool, endless, soon):
    def change_the_pool_and_stop():
        add(pool.repos[2], "meanwhile", arch="all")
        raise KeyboardInterrupt

    soon(change_the_pool_and_stop)
    with pytest.raises(KeyboardInterrupt):
        pool.Solver().solve(endless, timeout=60)
    assert plan(pool, "meanwhile") == ["meanwhile"]


def test_a_signal_handler_can_stop_a_load_which_leaves_nothing(pool, soon):
    reader, writer = os.pipe()
    with open(reader, "rb"), open(writer, "wb", buffering=0) as slow:
        slow.write(b"Package: a\n\n" * 1000)
        repo = pool.add_repo("slow")
        soon(lambda: signal.default_int_handler(signal.SIGINT, None))
        with pytest.raises(KeyboardInterrupt):
            repo.load(f"/dev/fd/{reader}")
    assert repo.isempty()


def test_a_signal_handler_cannot_enter_the_solver_that_it_interrupted(pool, endless, soon):
    solver = pool.Solver()
    solver.solve([])
    soon(solver.transaction)
    with pytest.raises(solv.Error, match="interrupted call"):
        solver.solve(endless, timeout=60)


def test_threads_can_share_objects(pool):
    """Without a GIL, these really run at once."""
    packages = list(pool.solvables_iter())

    def work(number):
        for package in packages * 20:
            package.repo.appdata = [number, package]
            assert package.repo.appdata[1].repo == package.repo and hash(package) == hash(pool.solvables[package.id])
        return plan(pool, "notepad")

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(work, range(8))) == [NOTEPAD] * 8


def test_other_threads_run_during_a_solve(pool, endless):
    with ThreadPoolExecutor(1) as threads:
        long = threads.submit(pool.Solver().solve, endless, timeout=1)
        time.sleep(0.05)
        assert (plan(pool, "notepad"), long.done()) == (NOTEPAD, False)
        assert isinstance(long.exception(), solv.Timeout)


def test_a_solve_on_a_daemon_thread_does_not_spoil_the_exit(pool, endless):
    program = """if True:
        import pickle, sys, threading, time
        pool = pickle.load(sys.stdin.buffer)
        def solve_for_ever(seconds):
            while True:
                try:
                    pool.Solver().solve([], timeout=seconds)
                except Exception:
                    pass
        for seconds in (0.001, 60):
            threading.Thread(target=solve_for_ever, args=(seconds,), daemon=True).start()
        time.sleep(0.1)
    """
    pool.setpooljobs(endless)
    done = subprocess.run([sys.executable, "-c", program], input=pickle.dumps(pool), capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_threads_share_a_pool_and_a_problem(pool):
    (problem,) = pool.Solver().solve(jobs(pool, "studio"))

    def work(number):
        pool.Dep(f"new{number}")
        return plan(pool, "notepad"), problem.solution_count()

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(work, range(200))) == [(NOTEPAD, 2)] * 200


class Tagged(solv.Pool):
    pass


@pytest.mark.parametrize("make_copy", [copy.deepcopy, lambda pool: pickle.loads(pickle.dumps(pool))])
def test_copies_are_complete_and_independent(pool, make_copy):
    pool.__class__, pool.tag = Tagged, ["mine"]
    pool.appdata, pool.repos[2].appdata = {"pool": pool}, "mirror"
    pool.set_rootdir("/srv/root")
    twin = make_copy(pool)
    pool.tag.clear()
    pool.free()
    assert (type(twin), twin.tag, twin.appdata["pool"]) == (Tagged, ["mine"], twin)
    assert (twin.repos[2].appdata, twin.get_rootdir(), plan(twin, "notepad")) == ("mirror", "/srv/root", NOTEPAD)


def test_a_clone_has_an_anchor_of_its_own(pool):
    pool.appdata = "first"
    twin = pool.clone()
    assert twin.appdata == "first"
    twin.repos[1].pool.appdata = "second"
    assert (pool.appdata, twin.appdata) == ("first", "second")


def test_damaged_bytes_are_refused(pool):
    with pytest.raises(solv.Error):
        solv.Pool.from_bytes(pool.to_bytes()[:-1])
