"""`System`, in each language, and the plans and checks that stand on it."""

import json
import os
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

import repositories
import solv
from repositories import Package, control, write

TOP = Path(__file__).resolve().parents[1]
HOSTS = TOP / "target/hosts"


def index(path, *packages):
    return write(path, "\n".join(f"{control(package)}Filename: {package.name}.deb\n" for package in packages))


def debian(path, *packages):
    system = solv.System.empty("amd64")
    system.add_repo("main", index(path, *packages))
    return system


@pytest.fixture(autouse=True)
def scratch_cache(command):
    """The command's fixture moves the cache for the module too."""


@pytest.mark.parametrize(
    "program",
    ["python install.py", "ruby install.rb", "perl install.pl", "tclsh install.tcl", "lua5.4 install.lua", "c++"],
)
def test_each_language_prints_the_json_of_the_command(command, tmp_path, program):
    paths = {"RUBYLIB": "ruby", "PERL5LIB": "perl", "TCLLIBPATH": "tcl", "LUA_CPATH": "lua/?.so"}
    environment = os.environ | {name: str(HOSTS / path) for name, path in paths.items()}
    if program == "c++":
        environment["PKG_CONFIG_PATH"] = str(next(HOSTS.rglob("solv-cpp.pc")).parent)
        flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "solv-cpp"], env=environment, text=True)
        words = [tmp_path / "install"]
        subprocess.check_call(["c++", "-std=c++17", TOP / "examples/cpp/install.cpp", "-o", *words, *flags.split()])
    else:
        interpreter, name = program.split()
        words = [sys.executable if interpreter == "python" else interpreter, next(TOP.glob(f"examples/*/{name}"))]
    repo = TOP / "examples/repo/Packages"
    printed = subprocess.check_output([*words, repo, "notepad", "studio"], env=environment, text=True)
    assert (
        printed == command("install", "notepad", "studio", "--json", "--arch", "amd64", "--repo", f"main={repo}").stdout
    )
    assert len(json.loads(printed)["steps"]) == 7


def test_a_plan_has_steps_or_raises_its_explanation(tmp_path):
    system = debian(tmp_path / "Packages", Package("app", requires=[["lib>=2"]]), Package("lib", 2))
    lib, app = system.install(["app"]).steps
    assert (lib.action, lib.name, lib.version, lib.url) == ("install", "lib", "2-1", f"file://{tmp_path}/lib.deb")
    assert app.solvable in list(system.pool.solvables)
    assert "app 1-1 requires lib >= 2" in str(system.install(["app"]).why("lib"))
    for plan, hint in [(system.install(["apq"]), "Did you mean app"), (system.remove(["app"]), "No installed package")]:
        assert len(plan.problems) == 1
        with pytest.raises(solv.Error, match=hint):
            _ = plan.steps
    assert "ruled out by the exclusion of l*" in str(system.install(["app"], exclude=["l*"]))


def test_a_plan_sees_changes_to_the_pool(tmp_path):
    system = debian(tmp_path / "Packages", Package("app"))
    assert system.install(["late"]).problems
    system.pool.add_repo("more").load(index(tmp_path / "more", Package("late")))
    assert [step.repo for step in system.install(["late"]).steps] == ["more"]


def test_refreshing_leaves_no_gaps(tmp_path):
    system = debian(tmp_path / "Packages", Package("app", 1, [["lib"]]))
    system.add_installed(write(tmp_path / "status", f"{control(Package('lib'))}Status: install ok installed\n"))
    old, early = system.pool.repos[1], system.pool.solvables[3]
    for version in range(2, 12):
        system.add_repo(f"v{version}", index(tmp_path / "Packages", Package("app", version, [["lib"]])))
        old.free()
        old = list(system.pool.repos_iter())[-1]
        [step] = system.install(["app"]).steps
        assert (step.version, step.repo, step.url[-8:]) == (f"{version}-1", f"v{version}", "/app.deb")
    assert [(package.id, package.name) for package in system.pool.solvables_iter()] == [(2, "lib"), (4, "app")]
    with pytest.raises(solv.Error):
        str(early)


def test_a_check_finds_the_broken_one_among_many_versions(tmp_path):
    pairs = [Package(name, n, [["lib>=" + str(n)]] * (name == "app")) for n in range(1, 80) for name in ("app", "lib")]
    system = debian(tmp_path / "Packages", *pairs, Package("app", 80, [["lib>=80"]]))
    assert system.check().broken == ["app-80-1.amd64"]


@pytest.fixture
def machine(tmp_path):
    """app needs lib, which came as a dependency, and so did stray. Each has an update, lib's for security."""
    old = [Package("app", requires=[["lib"]]), Package("lib"), Package("stray")]
    write(tmp_path / "var/lib/dpkg/status", "\n".join(f"{control(it)}Status: install ok installed\n" for it in old))
    write(
        tmp_path / "var/lib/apt/extended_states",
        "".join(f"Package: {it}\nAuto-Installed: 1\n\n" for it in ("lib", "stray")),
    )
    write(
        tmp_path / "etc/apt/sources.list",
        "deb http://mirror.invalid one main\ndeb http://mirror.invalid one-security main\n",
    )
    for suite, packages in {
        "one": [Package("app", 2, [["lib"]]), Package("new", 1, [["lib>=2"]])],
        "one-security": [Package("lib", 2)],
    }.items():
        index(tmp_path / f"var/lib/apt/lists/mirror.invalid_dists_{suite}_main_binary-amd64_Packages", *packages)
        write(tmp_path / f"var/lib/apt/lists/mirror.invalid_dists_{suite}_Release", f"Suite: {suite}\n")
    return tmp_path


def test_autoremove_and_security_updates(machine):
    system = solv.System.at(machine)
    assert [str(step) for step in system.autoremove().steps] == ["remove stray 1-1"]
    assert [(str(step), step.url) for step in system.upgrade(security=True).steps] == [
        ("upgrade lib 2-1", "http://mirror.invalid/lib.deb")
    ]


def test_an_explanation_names_the_setting_in_its_way(machine):
    write(machine / "etc/apt/preferences.d/local", "\n\nPackage: lib\nPin: version 1*\nPin-Priority: 1001\n")
    system = solv.System.at(machine)
    for text in (system.install(["new"]), system.upgrade().why("lib")):
        assert "held at 1-1 by etc/apt/preferences.d/local, line 3" in str(text)
    assert not system.install(["new", "lib=2-1"]).problems
    assert "there is only lib 1-1" in str(system.install(["lib>=9"]))


def test_a_check_groups_by_cause_and_knows_what_is_new(tmp_path):
    users = [Package(f"user{n}", requires=[["middle"]]) for n in range(3)]
    rest = [Package("middle", requires=[["base"]]), Package("stray", requires=[["gone"]]), *users]
    old, new = debian(tmp_path / "old", Package("base"), *rest), debian(tmp_path / "new", Package("gone"), *rest)
    assert old.check().broken == ["stray-1-1.amd64"]
    assert "you asked" not in str(new.check())
    assert str(new.check()).startswith("4 packages cannot be installed, as nothing provides base: middle, user0")
    assert new.check(baseline=old).mended == ["stray-1-1.amd64"]
    assert new.check(baseline=new).ok
    assert set(old.check(without=["base"]).broken) == {*new.check().broken, "stray-1-1.amd64"}
    assert str(old.check(without=["base"])).endswith("4 newly cannot be installed.")
    assert not new.check(timeout=0).complete
    assert [(link.solvable.name, link.depth) for link in old.rdepends("base", recursive=True)][:2] == [
        ("middle", 1),
        ("user0", 2),
    ]


def test_latest_and_background(tmp_path):
    system = debian(tmp_path / "Packages", Package("app", 1, [["gone"]]), Package("app", 2, [["lib"]]))
    system.add_repo(
        "other", index(tmp_path / "other", Package("lib"), Package("stray", 1, [["gone"]])), background=True
    )
    assert (system.check().broken, system.check(latest=True).broken) == (["app-1-1.amd64"], [])


def test_source_packages_and_contents(tmp_path):
    heir = Package("heir", more="Replaces: cc\n")
    system = debian(tmp_path / "Packages", Package("build-essential"), Package("cc"), Package("rival"), heir)
    assert "Contents index" in str(system.install(["/usr/bin/cc"]))
    needs = "cc:native, gone [arm64], checker <!nocheck>"
    system.add_repo(
        "src", write(tmp_path / "Sources", f"Package: tool\nVersion: 1\nArchitecture: any\nBuild-Depends: {needs}\n")
    )
    system.add_repo(
        "files", write(tmp_path / "Contents-amd64", "usr/bin/cc  devel/cc,devel/rival\nusr/a b  devel/cc,x/heir\n")
    )
    assert system.check(build=True).broken == ["src:tool-1.amd64"]
    assert {step.name for step in system.build_dep(["tool"], ["nocheck"]).steps} == {"build-essential", "cc"}
    assert "src:tool 1 requires cc" in str(system.build_dep(["tool"], ["nocheck"]).why("cc"))
    assert [package.name for package in system.provides("/usr/a b")] == ["cc", "heir"]
    (conflict,) = json.loads(system.check(file_conflicts=True).to_json())["file_conflicts"]
    assert ([package["name"] for package in conflict["packages"]], conflict["paths"]) == (
        ["cc", "rival"],
        ["/usr/bin/cc"],
    )


def test_the_headline_is_the_clash_and_the_way_out_is_near(tmp_path):
    packages = [Package("core", version) for version in (1, 2, 3, 4)]
    packages += [Package("web", 1, [["glue"]]), Package("glue", 1, [["core>=3"]]), Package("glue", 2, [["ghost"]])]
    repositories.conda(tmp_path, packages)
    system = solv.System.empty("linux-64")
    system.add_repo("main", tmp_path / "noarch/repodata.json")
    (problem,) = system.install(["web", "core<2"]).problems
    assert problem.summary.endswith(": web needs core >=3 (through glue), and you asked for core <2.")
    assert "glue 2 cannot be installed anyway, for want of ghost." in str(problem)
    assert json.loads(problem.to_json())["ways_out"] == [["core=3 would do"], ["leave out web"]]


def test_each_way_out_has_a_plan(tmp_path):
    taken = 0
    for seed in range(150):
        chance, names = random.Random(seed), list("abcdef")
        packages = []
        for at, name in enumerate(names):
            for version in (1, 2, 3):
                others = chance.sample(names[at + 1 :], min(2, len(names) - at - 1))
                needs = [[f"{other} {chance.choice(['>=', '<', ''])}{chance.randint(2, 3)}"] for other in others]
                packages.append(Package(name, version, needs))
        repositories.conda(tmp_path / str(seed), packages)
        system = solv.System.empty("linux-64")
        system.add_repo("main", tmp_path / str(seed) / "noarch/repodata.json")
        specs = [f"{name}={chance.randint(1, 3)}" for name in chance.sample(names, 3)]
        problems = system.install(specs).problems
        for (way,) in json.loads(problems[0].to_json())["ways_out"] if len(problems) == 1 else []:
            instead, left_out = re.fullmatch(r"(\S+) would do|leave out (\S+)", way).groups()
            rest = [spec for spec in specs if spec[0] != (instead or left_out)[0]]
            assert not system.install(rest + [instead] * bool(instead)).problems, (seed, way)
            taken += 1
    assert taken > 50
