"""A commit does all or nothing, and a payload stays within its bounds."""

import errno
import itertools
import shutil
import subprocess
from pathlib import Path

import pytest

from workshop import put


@pytest.fixture(scope="session")
def faults(tmp_path_factory):
    library = tmp_path_factory.mktemp("faults") / "faults.so"
    subprocess.run(["cc", "-shared", "-fPIC", Path(__file__).with_name("faults.c"), "-ldl", "-o", library], check=True)
    return library


class Upgrade:
    """An upgrade in which files, links and folders come, go, and turn into each other."""

    def __init__(self, shop, faults):
        self.shop, self.faults = shop, faults
        self.outside = put(shop.folder / "outside/bystander", "mine")
        shop.package("old", files={"lib/old/data": "old", "lib/moves": "old"})
        files = {"same": "1", "to-folder": "1", "to-file/a/b": "1", "was-link": self.outside.parent, "gone/empty": None}
        shop.package("app", files=files, depends=["old"])
        shop.offer()
        shop.run("install", "app")
        shop.package("new", files={"lib/new/data": "new", "lib/moves": "new"})
        files = {"same": "2", "to-folder/a": "2", "to-file": "2", "was-link/bystander": "2", "link": Path("same")}
        shop.package("app", "2.0.0", files=files, depends=["new"])
        shop.offer()
        self.saved, self.old = shutil.copytree(shop.root, shop.folder / "saved", symlinks=True), shop.tree(True)
        shop.run("upgrade", "-y")
        self.new = shop.tree(True)
        assert {name for name, content in shop.tree().items() if content} == {*files, "lib/new/data", "lib/moves"}
        assert "gone" not in self.new

    def strike(self, at, *words, **variables):
        done = self.shop.attempt(*words, LD_PRELOAD=self.faults, FAULT_AT=at, **variables)
        return done if "struck" in done.stderr else None

    def interrupted(self, at, **variables):
        shutil.rmtree(self.shop.root)
        shutil.copytree(self.saved, self.shop.root, symlinks=True)
        return self.strike(at, "upgrade", "-y", **variables)

    def state_at_the_next_call(self):
        listing, tree = self.shop.run("search", "--installed"), self.shop.tree(True)
        assert tree in (self.old, self.new)
        assert ("new 1.0.0" in listing) == (tree == self.new)
        assert self.outside.read_text() == "mine"
        return "new" if tree == self.new else "old"


def test_a_kill_at_each_step(shop, faults):
    upgrade = Upgrade(shop, faults)
    states = [upgrade.state_at_the_next_call() for _ in itertools.takewhile(upgrade.interrupted, itertools.count(1))]
    assert states == sorted(states, reverse=True)
    assert states.count("old") > 50 and states.count("new") > 5


def test_a_kill_at_each_step_of_the_recovery(shop, faults):
    upgrade = Upgrade(shop, faults)
    last = (
        next(at for at in itertools.count(1) if upgrade.interrupted(at) and upgrade.state_at_the_next_call() == "new")
        - 1
    )
    for at in itertools.count(1):
        upgrade.interrupted(last)
        if not upgrade.strike(at, "search"):
            break
        assert upgrade.state_at_the_next_call() == "old"
    assert at > 20


def test_a_full_disk_at_each_step(shop, faults):
    upgrade, refusals = Upgrade(shop, faults), 0
    for at in itertools.count(1):
        if not (done := upgrade.interrupted(at, FAULT_ERRNO=errno.ENOSPC)):
            break
        assert upgrade.state_at_the_next_call() == ("old" if done.returncode else "new"), at
        assert not done.returncode or "No space left" in done.stderr
        refusals += done.returncode
    assert refusals > 50


@pytest.mark.parametrize(
    ("entries", "claims", "cause"),
    [
        ({"../escaped": "x"}, {}, "is not allowed"),
        ({"/escaped": "x"}, {}, "is not allowed"),
        ({"a/./b": "x"}, {}, "is not allowed"),
        ({".syspkg-old-1-0": "x"}, {}, "is not allowed"),
        ({"up": Path(".."), "up/escaped": "x"}, {}, "writes through up"),
        ({"parent/escaped": "x"}, {}, "/parent is a link"),
        ({"bin/base": "x"}, {}, "belongs to base"),
        ({"bin/base/below": "x"}, {}, "belongs to base"),
        ({"bin": "x"}, {}, "a folder that is in use"),
        ({"bin/good": "x"}, {}, "/bin/good belongs to"),
        ({"etc/syspkg/trusted/mine.pem": "x"}, {}, "belongs to syspkg"),
        ({"var": Path("..")}, {}, "belongs to syspkg"),
        ({"listed": "x", "hidden": "x"}, {"files": ["listed"]}, "hidden is in only one"),
        ({"bomb": "0" * 10**7}, {}, "more than it has declared"),
        ({"file": "x"}, {"sha256": "0" * 64}, "hash that were signed"),
        ({"a/" * 600 + "f": "x"}, {}, "more than 1024 bytes"),
        ({"link": Path("x" * 2000)}, {"isize": 2000}, "no possible target"),
        ({"file": "x"}, {"size": 10}, "more than 10 bytes"),
    ],
)
def test_a_bad_payload_changes_nothing(shop, entries, claims, cause):
    shop.package("base", files={"bin/base": "base", "parent": Path("..")})
    shop.package("good")
    shop.forge("evil", entries, **claims)
    shop.offer()
    shop.run("install", "base")
    before = shop.tree(True)
    assert cause in shop.refusal("install", "good", "evil")
    assert shop.tree(True) == before
    assert not (shop.folder / "escaped").exists()


@pytest.mark.parametrize(("path", "cause"), [("data/etc/syspkg/repos", "to syspkg"), ("bin", "a link to a folder")])
def test_the_links_of_the_system_are_respected(shop, path, cause):
    for name in ["etc", "bin"]:
        put(shop.root / name, put(shop.root / "data" / name, None))
    shop.package("evil", files={path: "x"})
    shop.offer()
    assert cause in shop.refusal("install", "evil")


def test_modes_are_kept(shop):
    modes = {"private": 0o700, "private/secret": 0o400, "tmp": 0o1777, "tool": 0o4755}
    metajson = shop.package("hello", files={"private/secret": "", "tmp": None, "tool": ""})
    for path, mode in modes.items():
        (shop.folder / "tree-hello-1.0.0" / path).chmod(mode)
    shop.run("build", metajson, f"any={shop.folder}/tree-hello-1.0.0")
    shop.offer()
    shop.run("install", "hello")
    assert {path: (shop.root / path).stat().st_mode & 0o7777 for path in modes} == modes


def test_a_revocation_counts_for_all_lists_of_its_key_and_for_good(shop):
    shop.package("hello")
    shop.offer()
    shop.run("cert", "--revoke", shop.folder / "signed.crt")
    shop.run("build", other := put(shop.served / "other", ""))
    shop.run("addrepo", other)
    assert "has been revoked" in shop.refusal("update")
    shop.run("delrepo", other)
    put(shop.root / "var/lib/syspkg/available/index", "damaged")
    assert "has been revoked" in shop.refusal("update")
    assert "no repository offers" in shop.refusal("install", "hello")


def test_a_removal_does_not_follow_a_link_that_has_replaced_its_folder(shop):
    shop.package("hello")
    shop.offer()
    shop.run("install", "hello")
    (shop.root / "bin").rename(shop.folder / "elsewhere")
    (shop.root / "bin").symlink_to(shop.folder / "elsewhere")
    shop.run("remove", "hello")
    assert (shop.folder / "elsewhere/hello").exists()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text.replace("About", "Evil"), "changed since it was signed"),
        (lambda text: text.partition("-----BEGIN")[0], "not signed"),
        (lambda text: text + "{}", "something follows"),
    ],
)
def test_an_altered_metajson_is_never_installed(shop, change, cause):
    metajson = shop.package("hello")
    shop.offer()
    stored = shop.root / "var/lib/syspkg/available/hello.json"
    put(stored, put(metajson, change(metajson.read_text())).read_text())
    assert cause in shop.refusal("install", "hello")
    assert cause in shop.refusal("update")
    assert "no repository offers" in shop.refusal("install", "hello")


def test_a_list_under_another_key_is_rejected(shop):
    shop.package("hello")
    shop.offer()
    shutil.rmtree(shop.home)
    shop.found()
    shop.package("hello", "2.0.0")
    shop.publish()
    assert "another key" in shop.refusal("update")
    assert shop.run("search").startswith("hello 1.0.0")


def test_a_remote_document_cannot_name_a_local_file(shop, https):
    local = shop.package("hello")
    shop.run("build", put(shop.list, f"file://{local}\n"))
    shop.run("addrepo", f"{https.url}/list")
    assert "no https address" in shop.refusal("update")
