import pytest

import solv
from helpers import INSTALL, NAME, add, find, names
from solv import Dataiterator, Job, Selection


def flags(words):
    return sum(getattr(Selection, f"SELECTION_{word}") for word in words.split())


@pytest.mark.parametrize(
    ("text", "words", "found"),
    [
        ("note*", "NAME GLOB", ["notepad-5.2-1.amd64", "notepad-doc-5.2-1.all"]),
        ("note*", "NAME", []),
        ("spell-checker", "NAME PROVIDES", ["quickspell-1.0-3.amd64"]),
        ("libcodec (>= 2)", "NAME REL", ["libcodec-2.0-1.amd64"]),
        ("studio:amd64", "NAME DOTARCH", ["studio-7.0-1.amd64"]),
        ("words:amd64 (<< 2025)", "NAME DOTARCH REL", ["words-2024-1.all"]),
        ("libbase_2.1-1_amd64", "CANON", ["libbase-2.1-1.amd64"]),
        ("LIBBASE", "NAME NOCASE INSTALLED_ONLY", ["libbase-2.0-1.amd64"]),
    ],
)
def test_select(pool, text, words, found):
    assert list(map(str, pool.select(text, flags(words)).solvables())) == found


def test_selections_combine_in_place(pool):
    selection = pool.select("lib*", flags("NAME GLOB"))
    assert selection.clone().subtract(pool.installed.Selection()).select("*codec", flags("NAME GLOB")).flags == NAME
    assert selection.add(selection) is selection
    assert str(selection) == "libbase + libcodec + libbase + libcodec"


def test_who_needs_a_package(pool):
    users = pool.whatmatchessolvable(solv.SOLVABLE_REQUIRES, find(pool, "libcodec"))
    assert names(users) == ["jukebox", "jukebox", "studio"]
    old = pool.Dep("libcodec").Rel(solv.REL_EQ, pool.Dep("1.4-2"))
    assert names(pool.whatmatchesdep(solv.SOLVABLE_REQUIRES, old)) == ["jukebox", "jukebox"]


def test_a_list_job_survives_the_trip_through_its_numbers(pool):
    (job,) = pool.select("note*", flags("NAME GLOB FLAT")).jobs(INSTALL)
    assert job.how == INSTALL | Job.SOLVER_SOLVABLE_ONE_OF
    assert pool.Job(job.how, job.what) == job
    assert names(pool.Job(job.how, job.what).solvables()) == ["notepad", "notepad-doc"]


def test_attributes_show_once_internalized(pool):
    package = find(pool, "words")
    data = package.repo.add_repodata()
    data.set_str(package.id, solv.SOLVABLE_SUMMARY, "changed")
    assert package.lookup_str(solv.SOLVABLE_SUMMARY) == "English word list"
    data.internalize()
    assert package.lookup_str(solv.SOLVABLE_SUMMARY) == "changed"


def test_files_are_searched_selected_and_provided():
    pool = solv.Pool()
    repo = pool.add_repo("r")
    shell, data = add(repo, "shell"), repo.add_repodata()
    add(repo, "script", requires="/bin/sh")
    data.add_dirstr(shell.id, solv.SOLVABLE_FILELIST, data.str2dir("/bin"), "sh")
    data.internalize()
    (match,) = pool.Dataiterator(solv.SOLVABLE_FILELIST, "/b*", Dataiterator.SEARCH_GLOB | Dataiterator.SEARCH_FILES)
    assert (match.solvable, match.str, match.idstr) == (shell, "/bin/sh", "/bin")
    assert pool.select("/bin/s?", flags("FILELIST GLOB")).solvables() == [shell]
    assert list(map(pool.id2str, pool.addfileprovides_queue())) == ["/bin/sh"]
    assert shell.lookup_deparray(solv.SOLVABLE_PROVIDES, 1) == [pool.Dep("/bin/sh")]


def test_a_bad_regex_finds_nothing_and_says_why(pool):
    assert list(pool.Dataiterator(solv.SOLVABLE_NAME, "(lib", Dataiterator.SEARCH_REGEX)) == []
    assert "(lib" in pool.errstr


def test_a_flag_keeps_its_integer(pool):
    flag = solv.Pool.POOL_FLAG_OBSOLETEUSESPROVIDES
    assert [pool.set_flag(flag, 7), pool.set_flag(flag, 0), pool.get_flag(flag), pool.get_flag(99)] == [0, 7, 0, -1]


def test_several_results_are_a_list_and_the_items_of_a_list_are_tuples(pool):
    notepad, docs = (pool.whatprovides(pool.Dep(name))[0] for name in ("notepad", "notepad-doc"))
    assert notepad.lookup_location() == ["pool/notepad_5.2-1_amd64.deb", 0]
    solver = pool.Solver()
    solver.solve(notepad.Selection().jobs(solv.Job.SOLVER_INSTALL))
    assert solver.describe_weakdep_decision(docs) == [
        (solver.SOLVER_REASON_RECOMMENDED, notepad, pool.Dep("notepad-doc"))
    ]
