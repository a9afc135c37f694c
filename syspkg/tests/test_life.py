"""A repository's whole life, from C and with the command."""

import html.parser
import re
import subprocess
from pathlib import Path

import pytest

from workshop import PREFIX, PROJECT, compile_c, png, put

FORM = {"env": [{"name": "TEXT", "type": "str", "default": "hi"}], "commands": ['echo "$SYSPKG_TEXT" >said']}


# ring's AES-GCM assembly mixes in a stale register that cancels out, which valgrind cannot see.
@pytest.mark.parametrize("https", ["ECDHE+CHACHA20"], indirect=True)
def test_from_c_under_valgrind(bare, https):
    put(bare.served / "logo.png", png(40, 20, [0x10, 0x20, 0x30, 0xFF]))
    program = compile_c(Path(__file__).with_name("life.c"), bare.folder / "life")
    valgrind = ["valgrind", "-q", "--error-exitcode=9", "--leak-check=full"]
    done = subprocess.run([*valgrind, program, https.url], cwd=bare.folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_the_example_linked_statically(shop):
    shop.package("hello", eula="Be kind.", postinst=FORM)
    shop.publish()
    program = compile_c(PROJECT / "examples/c/install.c", shop.folder / "install", "--static")
    assert "Unpacked 1 of 1" in subprocess.check_output([program, shop.list, "hello"], input="Yes\nho\n", text=True)
    assert shop.tree()["said"] == b"ho\n"


def test_with_the_command(shop, https):
    shop.package("libgreet")
    shop.package("hello", depends=["libgreet"], eula="Be kind.", postinst=FORM)
    shop.publish()
    assert "signed by Test maintainer" in shop.run("check", f"{https.url}/hello.json")
    assert "Added Test repository" in shop.run("addrepo", f"{https.url}/list")
    assert shop.run("listrepo") == f"{https.url}/list  Test repository, 2 packages\n"
    assert shop.run("update") == "2 available, 0 installed\n"
    assert shop.run("search", "HELL") == "hello 1.0.0  Hello: About hello\n"
    assert shop.run("which", "/bin/hel") == "hello 1.0.0  /bin/hello\n"

    assert "declined" in shop.refusal("install", "--yes", "hello")
    assert shop.run("install", "hello", stdin="yes\nho\n") == "install  libgreet 1.0.0\ninstall  hello 1.0.0\n"
    assert shop.tree() == {"bin": None, "bin/hello": b"1.0.0", "bin/libgreet": b"1.0.0", "said": b"ho\n"}

    shop.package("libgreet", "1.10.0")
    shop.publish()
    shop.run("update")
    assert shop.run("upgrade") == "replace  libgreet 1.0.0 by 1.10.0\n"
    shop.run("reconf", "hello", "--set", "TEXT=`id`")
    assert shop.tree()["said"] == b"`id`\n"

    unrevoked = shop.list.read_bytes()
    shop.run("cert", "--revoke", shop.folder / "signed.crt")
    shop.publish()
    assert "has been revoked" in shop.refusal("update")
    put(shop.list, unrevoked)
    assert "is older than" in shop.refusal("update")
    assert "no repository offers hello" in shop.refusal("install", "hello")

    shop.run("remove", "-y", "hello")
    shop.run("delrepo", "Test repository")
    assert shop.tree() == {"said": b"`id`\n"}


def test_cycles_versions_conflicts_and_orphans(shop):
    shop.package("egg", depends=["hen"])
    shop.package("hen", depends=["egg", "corn 1.0.0"])
    shop.package("corn")
    shop.package("fox", conflicts=["hen"])
    shop.package("chef", depends=["corn 2.0.0"])
    shop.offer()
    shop.run("install", "egg")
    assert shop.installed() == ["corn 1.0.0", "egg 1.0.0", "hen 1.0.0"]
    assert "fox 1.0.0 conflicts with hen" in shop.refusal("install", "fox")
    assert "corn >= 2.0.0" in shop.refusal("install", "chef")

    shop.package("hen", "2.0.0", depends=["egg"])
    shop.offer()
    assert shop.run("upgrade", "-y") == "remove   corn 1.0.0\nreplace  hen 1.0.0 by 2.0.0\n"
    assert shop.run("install", "hen") == "replace  hen 2.0.0 by 2.0.0\n"
    assert shop.run("remove", "--nodeps", "hen") == "remove   hen 2.0.0\n"
    assert shop.run("install", "--nodeps", "chef") == "install  chef 1.0.0\n"
    shop.run("install", "hen")
    shop.run("remove", "-y", "hen")
    assert shop.installed() == ["chef 1.0.0"]


def test_a_package_that_was_added_by_its_address_is_updated(shop):
    metajson = shop.package("hello")
    assert "is not trusted" in shop.refusal("install", metajson)
    shop.run("trust", metajson)
    shop.run("install", metajson)
    shop.package("hello", "1.0.1")
    shop.run("update")
    shop.run("upgrade")
    assert shop.tree()["bin/hello"] == b"1.0.1"
    shop.run("remove", metajson)
    assert (shop.tree(), list((shop.root / "etc/syspkg/trusted").iterdir())) == ({}, [])


def test_an_unlisted_package_of_a_known_maintainer_is_updated(shop):
    shop.offer()
    shop.run("install", shop.package("hello"))
    for version in ["2.0.0", "3.0.0"]:
        shop.package("hello", version)
        shop.run("update")
        shop.run("upgrade")
        assert shop.installed() == [f"hello {version}"]


def test_an_indirect_upgrade_leaves_no_orphan_and_an_impossible_one_is_named(shop):
    shop.package("old")
    shop.package("lib", depends=["old"])
    shop.offer()
    shop.run("install", "lib")
    shop.package("lib", "2.0.0")
    shop.package("app", depends=["lib 2.0.0"])
    shop.offer()
    shop.run("install", "-y", "app")
    assert shop.installed() == ["app 1.0.0", "lib 2.0.0"]
    shop.package("app", "2.0.0", depends=["absent"])
    shop.offer()
    assert "app is kept back" in shop.attempt("upgrade").stderr


def test_a_payload_is_not_signed_as_a_later_version(shop):
    metajson = shop.package("hello")
    put(metajson, metajson.read_text().replace('"1.0.0"', '"2.0.0"', 1))
    assert "bad payloads" in shop.refusal("build", metajson)


def test_commands_run_after_those_of_a_cycle_that_they_need(shop):
    for id_, needed in [("app", "egg"), ("egg", "hen"), ("hen", "egg")]:
        shop.package(id_, depends=[needed], postinst={"commands": [f"echo {id_} >last"]})
    shop.offer()
    for words in [("install", "app"), ("reconf", "app", "egg", "hen")]:
        shop.run(*words)
        assert shop.tree()["last"] == b"app\n"


def test_a_failed_command_is_reported_and_run_again(shop):
    shop.package("hello", postinst={"commands": ["test -e ready"]})
    shop.offer()
    assert "reconf runs it again" in shop.refusal("install", "hello")
    assert "needs reconf" in shop.run("search", "--installed")
    put(shop.root / "ready", "")
    shop.run("reconf")
    assert "[installed]" in shop.run("search", "--installed")


def test_an_unreachable_repository_keeps_its_packages(shop):
    shop.package("hello")
    shop.offer()
    shop.list.unlink()
    assert "warning" in shop.refusal("update")
    shop.run("install", "hello")


def test_files_as_editors_save_them(shop):
    metajson = shop.package("hello", license="Zoë's")
    body = metajson.read_text().partition("-----BEGIN")[0]
    shop.run("build", put(metajson, body.replace("\n", "\r\n").encode("utf-8-sig")))
    shop.run("build", put(shop.list, "# mine\r\n\r\n hello.json ".encode("utf-8-sig")))
    shop.run("addrepo", shop.list)
    assert shop.run("update") == "1 available, 0 installed\n"


def test_package_text_stays_text(shop):
    nasty = '<script>alert(1)</script>"><img src=x onerror=alert(1)>\x1b[2J'
    fields = {"description": [["en", "<b>", nasty]], "license": nasty, "release": nasty, "url": "javascript:alert(1)"}
    shop.package("hello", homepage="javascript:alert(1)", bugtracker='https://example.org/"onclick="x', **fields)
    shop.publish(shop.served / "index.html", f"title={nasty}", "License=Lizenz")
    tags, parser, page = [], html.parser.HTMLParser(), (shop.served / "index.html").read_text()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(page)
    assert [tag for tag, _ in tags if tag in ("script", "img", "b")] == ["script"]
    assert [attributes for tag, attributes in tags if tag == "a"] == [{"href": 'https://example.org/"onclick="x'}]
    assert "<dt>Lizenz</dt>" in page
    shop.offer()
    assert "\x1b" not in shop.run("search")


def test_the_steps_in_the_manual(bare):
    steps = re.findall(r"```sh\n(.*?)```", (PROJECT / "docs/syspkg.md").read_text(), re.S)[1]
    script = f"PATH={PREFIX}/bin:$PATH\n{steps}"
    printed = subprocess.check_output(["sh", "-ec", script], cwd=bare.folder, stdin=subprocess.DEVNULL, text=True)
    assert printed.endswith("hello 1.0.0  /usr/bin/hello\n")
