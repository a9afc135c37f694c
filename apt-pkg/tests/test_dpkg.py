"""Commits with the real dpkg, on tiny packages in a scratch root."""

import os
import pty
import shutil
import subprocess
import sys

import pytest

import apt_pkg
from scratch import stanza, write

pytestmark = pytest.mark.skipif(not shutil.which("dpkg"), reason="it needs dpkg")


@pytest.fixture
def real(system):
    options = [f"--root={system.root}", f"--log={system.root}/log", "--force-script-chrootless", "--force-not-root"]
    lines = [f'Dir::Bin::dpkg "{shutil.which("dpkg")}";', *(f'DPkg::Options:: "{option}";' for option in options)]
    write(system.conf, system.conf.read_text() + "\n".join(lines))
    apt_pkg.read_config_file(apt_pkg.config, system.conf)
    assert f"--root={system.root}" in apt_pkg.config.value_list("DPkg::Options")
    return system


def script(line):
    return f"#!/bin/sh\n{line}\n"


def carry_out(system, change, manager_class=apt_pkg.PackageManager):
    """Gives the result. The status lines are in the file `progress`."""
    cache, marks = system.open()
    change(cache, marks)
    manager, fetcher = manager_class(marks), apt_pkg.Acquire()
    manager.get_archives(fetcher, apt_pkg.SourceList(), apt_pkg.PackageRecords(cache))
    fetcher.run()
    with open(system.root / "progress", "w") as status:
        return manager.do_install(status.fileno())


def states(system):
    query = ["dpkg-query", f"--root={system.root}", "-W", "-f", "${Package} ${Version} ${db:Status-Status}\n"]
    return subprocess.check_output(query, text=True).splitlines()


def test_install_upgrade_and_remove(real):
    def offer(version):
        files = {
            "base": {"DEBIAN/postinst": script(f'echo ready {version}; touch "$DPKG_ROOT/ready-{version}"')},
            "app": {"DEBIAN/preinst": script(f'test -e "$DPKG_ROOT/ready-{version}"')},
            "hen": {"etc/hen": "setting", "DEBIAN/conffiles": "/etc/hen\n"},
        }
        needs = {"app": {"Pre_Depends": f"base (>= {version})", "Depends": "hen"}, "base": {}}
        needs |= {"hen": {"Depends": f"egg (= {version})"}, "egg": {"Depends": f"hen (= {version})"}}
        real.offer(*(stanza(name, version, **fields) for name, fields in needs.items()), files=files)

    offer("1")
    assert carry_out(real, lambda cache, marks: marks.mark_install(cache["app"])) == 0
    assert states(real) == [f"{name} 1 installed" for name in ["app", "base", "egg", "hen"]]
    lines = [line.split(":", 3) for line in (real.root / "progress").read_text().splitlines()]
    assert [float(line[2]) for line in lines] == sorted(float(line[2]) for line in lines) and float(lines[-1][2]) > 90
    verbs = ["Preparing", "Unpacking", "Preparing to configure", "Configuring", "Installed"]
    assert [line[3] for line in lines if line[1] == "app"] == [f"{verb} app (amd64)" for verb in verbs]

    offer("2")
    carry_out(real, lambda _, marks: marks.upgrade(True))
    assert (real.root / "usr/share/app").read_text() == "2" and all("2 installed" in line for line in states(real))

    carry_out(real, lambda cache, marks: [marks.mark_delete(cache[name]) for name in ["app", "hen", "egg"]])
    assert states(real) == ["base 2 installed", "hen 2 config-files"]
    carry_out(real, lambda cache, marks: marks.mark_delete(cache["hen"], True))
    assert states(real) == ["base 2 installed"] and not (real.root / "etc/hen").exists()

    history = (real.root / "var/log/apt/history.log").read_text()
    for entry in ["base:amd64 (1, automatic)", "app:amd64 (1, 2)", "\nRemove: ", "\nPurge: hen:amd64 (2)\nEnd-Date: "]:
        assert entry in history
    assert "ready 2" in (real.root / "var/log/apt/term.log").read_text()


def test_a_failing_script(real):
    real.offer(stanza("bad"), files={"bad": {"DEBIAN/postinst": script("exit 3")}})
    with pytest.raises(apt_pkg.Error, match="while configuring"):
        carry_out(real, lambda cache, marks: marks.mark_install(cache["bad"]))
    assert states(real) == ["bad 1 half-configured"]
    assert "pmerror:bad:" in (real.root / "progress").read_text()
    assert "\nError: Sub-process" in (real.root / "var/log/apt/history.log").read_text()


def test_a_script_can_talk_to_the_terminal(real):
    question = script('test -t 0 -a -t 1 && echo "Name?" && read name && echo "$name" >"$DPKG_ROOT/name"')
    real.offer(stanza("curious"), files={"curious": {"DEBIAN/postinst": question}})
    program = "import apt_pkg as a; a.init(); c = a.Cache(None); m = a.DepCache(c); m.mark_install(c['curious'])"
    screen, terminal = pty.openpty()
    command = [sys.executable, "-c", f"{program}; m.commit(None, None)"]
    with subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"Name?" not in shown:
            shown += os.read(screen, 1000)
        os.write(screen, b"Quince\r")
        assert process.wait(20) == 0
    os.close(screen)
    assert (real.root / "name").read_text() == "Quince\n"


def test_a_subclass_overrides_the_steps(real):
    real.offer(stanza("app", Pre_Depends="base"), stanza("base"), files={})
    heard = []

    class Listening(apt_pkg.PackageManager):
        def install(self, pkg, filename):
            heard.append(f"install {os.path.basename(filename)}")
            return super().install(pkg, filename)

        def configure(self, pkg):
            heard.append(f"configure {pkg.name}")

        def go(self, status_fd):
            return False

    assert carry_out(real, lambda cache, marks: marks.mark_install(cache["app"]), Listening) == Listening.RESULT_FAILED
    assert heard == ["install base_1.deb", "configure base", "install app_1.deb", "configure app"]
    assert states(real) == []


@pytest.mark.parametrize(
    ("protocol", "expected"),
    [
        (2, ["old 1 > - **REMOVE**", "app 1 < 2 {}", "app 1 < 2 **CONFIGURE**"]),
        (3, ["old 1 amd64 none > - - none **REMOVE**", "app 1 amd64 none < 2 amd64 same {}"]),
    ],
)
def test_hooks_are_told_in_their_protocol(system, protocol, expected):
    system.install(stanza("app"), stanza("old"))
    system.offer(stanza("app", "2", Conflicts="old", Multi_Arch="same"))
    apt_pkg.config["DPkg::Pre-Install-Pkgs::"] = f"cat /dev/fd/$APT_HOOK_INFO_FD >{system.root}/told"
    apt_pkg.config["DPkg::Tools::Options::cat::Version"] = str(protocol)
    apt_pkg.config["DPkg::Tools::Options::cat::InfoFD"] = "20"
    carry_out(system, lambda cache, marks: marks.mark_install(cache["app"]))
    settings, actions = (system.root / "told").read_text().split("\n\n")
    assert settings.startswith(f"VERSION {protocol}\n") and "\nAPT::Architecture=amd64\n" in settings
    assert actions.splitlines()[: len(expected)] == [it.format(system.root / "repo/pool/app_2.deb") for it in expected]
