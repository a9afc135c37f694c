"""Nothing is lost or leaked: edits, answers, newer versions, and packages that were not named."""

import base64
import json
import os
import shutil
import subprocess
import tarfile

import pytest

from workshop import PROJECT, put

SECRET = {
    "commands": ["true"],
    "env": [{"name": "PASSWORD", "type": "str", "default": "", "labels": [["en", "P", ""]]}],
}


def readable_by_others(shop, text):
    files = [path for path in shop.root.rglob("*") if path.is_file() and text.encode() in path.read_bytes()]
    assert files
    return [path for path in files if path.stat().st_mode & 0o077]


def test_edited_files_outlast_an_upgrade_and_a_removal(shop):
    names = ["etc/same", "etc/changed", "etc/dropped", "bin/tool", "bin/untouched"]
    shop.package("hello", files=dict.fromkeys(names, "1"))
    shop.offer()
    shop.run("install", "hello")
    for name in [*names[:-1], "bin/tool.syspkg-save", "bin/foreign"]:
        put(shop.root / name, f"my {name}")
    files = {"etc/same": "1", "etc/changed": "2", "bin/tool": "2", "bin/untouched": "2", "bin/foreign": "2"}
    shop.package("hello", "1.0.1", files=files)
    shop.offer()
    done = shop.attempt("upgrade")
    assert done.returncode == 0 and "your /bin/tool is saved as /bin/tool.syspkg-save.1" in done.stderr

    def state():
        paths = [*shop.root.glob("bin/*"), *shop.root.glob("etc/*")]
        return {path.name: path.read_text() for path in paths if path.is_file()}

    saved = {
        "changed.syspkg-new": "2",
        "dropped.syspkg-save": "my etc/dropped",
        "tool.syspkg-save": "my bin/tool.syspkg-save",
        "tool.syspkg-save.1": "my bin/tool",
        "foreign.syspkg-save": "my bin/foreign",
    }
    assert state() == saved | {"same": "my etc/same", "changed": "my etc/changed"} | dict.fromkeys(
        ["tool", "untouched", "foreign"], "2"
    )
    shop.run("remove", "hello")
    assert state() == saved | {"same.syspkg-save": "my etc/same", "changed.syspkg-save": "my etc/changed"}


@pytest.mark.parametrize(("names", "cause"), [(["list", "hello.json"], "is older"), (["hello.json"], "list names")])
def test_a_mirror_cannot_go_back(shop, names, cause):
    shop.package("hello")
    shop.publish()
    shutil.copytree(shop.served, shop.folder / "old")
    shop.package("hello", "1.1.0")
    shop.offer()
    for name in names:
        shutil.copy(shop.folder / "old" / name, shop.served)
    for _ in range(2):
        assert cause in shop.refusal("update")
    assert shop.run("search").startswith("hello 1.1.0")


def resign(shop, change):
    """Signs the list with OpenSSL, after a change that `build` would not make."""
    message = change(shop.list.read_text().split("-----BEGIN SYSPKG SIGNATURE")[0])
    command = ["openssl", "dgst", "-sha256", "-sign", shop.home / "repository.key"]
    signature = base64.encodebytes(subprocess.check_output(command, input=message.encode())).decode()
    put(shop.list, f"{message}-----BEGIN SYSPKG SIGNATURE-----\n{signature}-----END SYSPKG SIGNATURE-----\n")


def without_additions(text):
    return "".join(line for line in text.splitlines(keepends=True) if not line.startswith("#syspkg"))


def test_an_expired_list_is_refused(shop):
    shop.package("hello")
    shop.offer()
    resign(shop, lambda text: text.replace("#syspkg expires 2", "#syspkg expires 1"))
    assert "expired" in shop.refusal("update")
    assert "number of days" in shop.refusal("build", shop.list, "expires=soon")


def test_a_list_without_dates_serves_until_one_with_dates_is_seen(shop):
    old = shop.package("hello").read_bytes()
    metajson = shop.package("hello", "1.1.0")
    shop.publish()
    resign(shop, without_additions)
    shop.run("addrepo", shop.list)
    shop.run("update")
    put(metajson, old)
    assert "older than it was" in shop.refusal("update")
    shop.offer()
    resign(shop, without_additions)
    assert "is older" in shop.refusal("update")


def test_answers_are_private_and_a_misspelt_one_changes_nothing(shop):
    shop.package("hello", postinst=SECRET)
    shop.offer()
    assert "no package asks for PASWORD, only for PASSWORD" in shop.refusal("install", "hello", "-y", "--set=PASWORD=x")
    assert shop.run("list") == ""
    shop.run("install", "hello", "--set", "PASSWORD=quince")
    shop.run("reconf", "hello", "-y")
    assert readable_by_others(shop, "quince") == []
    shop.run("remove", "hello")
    assert not list(shop.root.glob("var/lib/syspkg/answers/*"))


def test_only_what_is_named_goes_unasked(shop):
    shop.package("base")
    shop.package("hello", depends=["base"])
    shop.package("rival", conflicts=["hello"])
    shop.offer()
    assert shop.run("install", "hello", "--dry-run").count("install") == 2 and shop.installed() == []
    shop.run("install", "hello")
    assert "would also remove hello" in shop.refusal("remove", "base")
    assert shop.run("remove", "base", "Test repository", "--dry-run").count("\n") == 3
    assert shop.attempt("install", "rival").returncode == 1
    assert shop.run("listrepo") and shop.installed() == ["base 1.0.0", "hello 1.0.0"]
    shop.run("remove", "hello")
    assert shop.run("list") == "base 1.0.0 [installed]  Base: About base\n"


def test_a_root_of_format_1_is_migrated(shop):
    shop.package("hello", files={"bin/edited": "1", "bin/untouched": "1"}, postinst=SECRET)
    shop.offer()
    shop.run("install", "hello", "-y")
    state = shop.root / "var/lib/syspkg"
    shutil.rmtree(state / "answers")
    (state / "format").unlink()
    record = json.loads((state / "installed/hello.json").read_text())
    del record["fingerprints"]
    written = put(state / "installed/hello.json", json.dumps(record | {"format": 1, "answers": {"PASSWORD": "quince"}}))
    os.utime(put(shop.root / "bin/edited", "2"), (written.stat().st_mtime + 1,) * 2)
    assert shop.installed() == ["hello 1.0.0"] and readable_by_others(shop, "quince") == []
    shop.run("remove", "hello")
    assert shop.tree() == {"bin": None, "bin/edited.syspkg-save": b"2"}


def test_a_root_and_a_list_of_the_first_release(bare):
    stored = PROJECT.parent / "shared/released/3ca6899/syspkg.tar.xz"
    if not stored.exists():
        pytest.skip(f"there is no {stored}")
    with tarfile.open(stored) as archive:
        archive.extractall(bare.folder, filter="tar")
    assert bare.installed() == ["greeting 1.0.0", "hello 1.2.0"]
    bare.run("delrepo", "Example repository")
    bare.run("addrepo", bare.folder / "site/list")
    assert bare.run("update") == "2 available, 2 installed\n"
    bare.run("remove", "-y", "hello")
    assert bare.installed() == [] and bare.tree() == {}
