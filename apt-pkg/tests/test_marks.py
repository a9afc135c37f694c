"""Candidates, marks, the resolver, and what dpkg is told."""

import itertools
import random

import pytest

import apt_pkg
from scratch import publish, stanza, write


def changes(cache, marks):
    changed = (pkg for pkg in cache.packages if not marks.marked_keep(pkg))
    return " ".join(sorted(("-" if marks.marked_delete(pkg) else "+") + pkg.get_fullname(True) for pkg in changed))


def test_pins_choose_the_candidate(system):
    system.install(stanza("zed", "2"))
    system.offer(stanza("zed", "1"), stanza("zed", "3"))
    for priority, expected in [(999, "3"), (1000, "1")]:
        write(
            system.root / "etc/apt/preferences",
            f"# mine\nPackage: z*\nPin: version 1\nPin-Priority: {priority} # why\n",
        )
        cache, marks = system.open()
        assert marks.get_candidate_ver(cache["zed"]).ver_str == expected
    assert cache.policy.get_match(cache["zed"]).ver_str == "1"
    write(system.root / "etc/apt/preferences", "\nPackage: zed\nPin: version 1\nPin-Priority: high\n")
    with pytest.raises(apt_pkg.Error, match="preferences: line 2: Pin-Priority"):
        system.open()


def test_the_walk_takes_choices_as_written_and_what_is_left_is_garbage(system):
    system.offer(stanza("app", Depends="gone | b | a", Recommends="c"), *map(stanza, "abc"))
    cache, marks = system.open()
    marks.mark_install(cache["app"])
    assert changes(cache, marks) == "+app +b +c"
    marks.mark_keep(cache["app"])
    assert [name for name in "abc" if marks.is_garbage(cache[name])] == ["b", "c"]


def test_the_resolver_explains_a_failure_and_changes_nothing(system):
    system.offer(stanza("a", Depends="lib (>= 2)"), stanza("b", Conflicts="lib"), stanza("lib", "2"))
    cache, marks = system.open()
    resolver = apt_pkg.ProblemResolver(marks)
    for name in "ab":
        marks.mark_install(cache[name], False)
        resolver.protect(cache[name])
    with pytest.raises(apt_pkg.Error, match=r"(?s)a 1 requires lib >= 2.*b 1 conflicts with lib"):
        resolver.resolve()
    assert changes(cache, marks) == "+a +b"


def test_a_later_walk_does_not_push_a_protected_package_out(system):
    system.offer(stanza("a"), stanza("b", Conflicts="a"))
    cache, marks = system.open()
    resolver = apt_pkg.ProblemResolver(marks)
    for name in "ab":
        marks.mark_install(cache[name])
        resolver.protect(cache[name])
    with pytest.raises(apt_pkg.Error, match="b 1 conflicts with a"):
        resolver.resolve()


def test_a_removal_takes_its_dependants_along_but_no_essential_one(system):
    system.install(stanza("a", Depends="b"), stanza("b"), stanza("base", Essential="yes", Depends="lib"), stanza("lib"))
    system.offer(stanza("rival", Conflicts="base"))
    cache, marks = system.open()
    marks.mark_delete(cache["b"])
    apt_pkg.ProblemResolver(marks).resolve()
    assert changes(cache, marks) == "-a -b"
    for mark, name in [(marks.mark_delete, "lib"), (marks.mark_install, "rival")]:
        marks.init()
        mark(cache[name])
        resolver = apt_pkg.ProblemResolver(marks)
        resolver.protect(cache[name])
        with pytest.raises(apt_pkg.Error, match="base"):
            resolver.resolve()


def random_packages(chance, names):
    def choice(own):
        return chance.choice([name for name in [*names, "virtual"] if name != own]) + chance.choice(["", "", " (>= 2)"])

    def package(name, version):
        groups = (" | ".join(choice(name) for _ in range(chance.randint(1, 2))) for _ in range(chance.randint(0, 2)))
        more = {chance.choice(["Conflicts", "Breaks"]): choice(name)} if chance.random() < 0.5 else {}
        return stanza(name, version, Depends=", ".join(groups), Provides=chance.choice(["", "", "virtual"]), **more)

    return [package(name, "1") for name in names[:2]], [package(name, "2") for name in names]


def is_sound(present):
    def is_met(choice, among):
        name, _, bound = choice.strip().partition(" ")
        return any(
            (p["Package"] == name and (not bound or p["Version"] == "2")) or p["Provides"] == choice.strip()
            for p in among
        )

    return all(
        all(any(is_met(choice, present) for choice in group.split("|")) for group in own["Depends"].split(",") if group)
        and not is_met(
            own.get("Conflicts") or own.get("Breaks", "none"), [other for other in present if other is not own]
        )
        for own in present
    )


def test_the_resolver_finds_a_plan_exactly_when_there_is_one(system):
    names, outcomes = list("abcde"), set()
    for seed in range(150):
        installed, available = random_packages(random.Random(seed), names)
        system.install(*installed)
        system.offer(*available)
        options = [[None, *(p for p in installed + available if p["Package"] == name)] for name in names[:-1]]
        is_possible = any(is_sound([*filter(None, picks), available[-1]]) for picks in itertools.product(*options))

        cache, marks = system.open()
        resolver = apt_pkg.ProblemResolver(marks)
        marks.mark_install(cache["e"], False)
        marks.mark_install(cache["e"])
        resolver.protect(cache["e"])
        outcomes.add(is_possible)
        if is_possible:
            resolver.resolve()
            after = [p for p in installed if marks.marked_keep(cache[p["Package"]])]
            after += [p for p in available if marks.marked_upgrade(cache[p["Package"]])]
            assert is_sound(after) and available[-1] in after and marks.broken_count == 0, seed
        else:
            with pytest.raises(apt_pkg.Error):
                resolver.resolve()
    assert outcomes == {True, False}


def test_a_long_chain_is_finished_by_the_resolver(system):
    system.offer(*(stanza(f"p{n}", Depends=f"p{n + 1}") for n in range(3000)), stanza("p3000"))
    cache, marks = system.open()
    marks.mark_install(cache["p0"])
    resolver = apt_pkg.ProblemResolver(marks)
    resolver.protect(cache["p0"])
    resolver.resolve()
    assert (marks.inst_count, marks.broken_count) == (3001, 0)


def test_upgrades(system):
    system.install(stanza("a"), stanza("b"), stanza("c"), stanza("held", Status="hold ok installed"))
    system.offer(
        stanza("a", "2"),
        stanza("b", "2", Depends="new"),
        stanza("c", "2", Depends="gone"),
        stanza("held", "2"),
        stanza("new"),
    )
    cache, marks = system.open()
    marks.upgrade()
    assert changes(cache, marks) == "+a"
    marks.upgrade(True)
    assert changes(cache, marks) == "+a +b +new"
    marks.minimize_upgrade()
    assert changes(cache, marks) == "+new"


def test_dpkg_is_called_in_a_workable_order(system, server):
    system.install(stanza("old"), stanza("other"))
    needs = [stanza("early", Depends="lib"), stanza("lib")]
    publish(server.folder, [stanza("app", Pre_Depends="early", Conflicts="old"), *needs])
    system.use(f"deb [trusted=yes] {server.url} stable main")
    system.update()
    apt_pkg.config["DPkg::Pre-Install-Pkgs::"] = f"cat >{system.root}/announced"
    cache, marks = system.open()
    marks.mark_install(cache["app"])
    marks.mark_delete(cache["other"], True)
    assert marks.commit(None, None)
    assert system.dpkg_calls() == [
        "--unpack lib early",
        "--configure early lib",
        "--remove old",
        "--unpack app",
        "--remove other",
        "--purge other",
        "--configure --pending",
    ]
    assert (system.root / "announced").read_text().split()[
        -1
    ] == f"{system.root}/var/cache/apt/archives/app_1_amd64.deb"
    assert [each["Package"] for each in apt_pkg.TagFile(system.root / "var/lib/apt/extended_states")] == [
        "early",
        "lib",
    ]


@pytest.mark.parametrize("option", ["Debug::pkgDPkgPM", "APT::Get::Simulate", "APT::Get::Download-Only"])
def test_a_dry_run_does_not_act(system, option):
    system.install(stanza("old"))
    system.offer(stanza("app", Depends="lib", Conflicts="old"), stanza("lib"))
    apt_pkg.config[option] = "true"
    for hook in ["Pre-Invoke", "Pre-Install-Pkgs", "Post-Invoke"]:
        apt_pkg.config[f"DPkg::{hook}::"] = f"touch {system.root}/hooked"
    cache, marks = system.open()
    marks.mark_install(cache["app"])
    assert marks.commit(None, None)
    assert not any((system.root / trace).exists() for trace in ["dpkg.log", "hooked", "var/lib/apt/extended_states"])


def test_nothing_is_installed_from_a_wrong_archive_or_with_broken_marks(system):
    system.offer(stanza("app", Depends="lib"), stanza("lib"), stanza("free"))
    cache, marks = system.open()
    marks.mark_install(cache["app"], False)
    with pytest.raises(apt_pkg.Error, match="broken: app"):
        marks.commit(None, None)
    for name in ["app", "free"]:
        marks.mark_install(cache[name])
    write(system.root / "repo/pool/lib_1.deb", "forged")
    with pytest.raises(apt_pkg.Error, match="Hash Sum mismatch"):
        marks.commit(None, None)
    manager, fetcher = apt_pkg.PackageManager(marks), apt_pkg.Acquire()
    manager.get_archives(fetcher, apt_pkg.SourceList(), apt_pkg.PackageRecords(cache))
    fetcher.run()
    with pytest.raises(apt_pkg.Error, match="lib has not been fetched"):
        manager.do_install()
    assert not (system.root / "dpkg.log").exists()
    manager.fix_missing()
    write(system.root / "dpkg.fails", "")
    with pytest.raises(apt_pkg.Error, match=r"while unpacking free$"):
        manager.do_install()
