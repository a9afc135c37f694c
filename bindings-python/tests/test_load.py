import hashlib
import pickle

import pytest

import solv
from helpers import names

ID = "00" * 16
DOCUMENTS = {
    "primary": f"""<metadata>
        <package><name>lib</name><checksum type="md5">{ID}</checksum></package>
        <package><name>app</name><rpm:requires><rpm:entry name="/lib/a.so"/></rpm:requires></package>
    </metadata>""",
    "filelists": f'<filelists><package pkgid="{ID}"><file>/lib/a.so</file></package></filelists>',
    "other": f'<otherdata><package pkgid="{ID}"><changelog date="1">Fixed</changelog></package></otherdata>',
}


@pytest.fixture
def repo(tmp_path):
    index = ""
    for kind, text in DOCUMENTS.items():
        (tmp_path / kind).write_text(text)
        checksum = f'<checksum type="sha256">{hashlib.sha256(text.encode()).hexdigest()}</checksum>'
        index += f'<data type="{kind}"><location href="repodata/{kind}"/>{checksum}</data>'
    (tmp_path / "repomd.xml").write_text(f"<repomd>{index}</repomd>")
    repo = solv.Pool().add_repo("r")
    repo.load(tmp_path)
    return repo


def plan(pool):
    solver = pool.Solver()
    assert not solver.solve(pool.select("app", solv.Selection.SELECTION_NAME).jobs(solv.Job.SOLVER_INSTALL))
    return sorted(names(solver.transaction().newsolvables()))


def test_a_solve_gets_the_file_lists_without_a_callback(repo):
    copy = pickle.loads(pickle.dumps(repo.pool))
    repo.pool.set_loadcallback(lambda stub: pytest.fail("the callback was asked"))
    assert plan(repo.pool) == plan(copy) == ["app", "lib"]


def test_changelogs_come_on_demand(repo):
    entries = repo.pool.solvables[2].Dataiterator(solv.SOLVABLE_CHANGELOG)
    assert [entry.pos().lookup_str(solv.SOLVABLE_CHANGELOG_TEXT) for entry in entries] == ["Fixed"]


def test_a_file_list_that_has_changed_is_an_error(repo, tmp_path):
    (tmp_path / "filelists").write_text("<filelists/>")
    with pytest.raises(solv.Error, match="filelists: its sha256 checksum"):
        plan(repo.pool)
    (tmp_path / "filelists").write_text(DOCUMENTS["filelists"])
    assert plan(repo.pool) == ["app", "lib"]


def test_a_failed_load_raises(repo, tmp_path):
    (tmp_path / "primary").write_text("<html/>")
    for path in (tmp_path, tmp_path / "primary", tmp_path / "missing"):
        with pytest.raises(solv.Error, match=str(path)):
            repo.load(path)
    assert names(repo.solvables) == ["lib", "app"]
