"""The cache, control files, the configuration and the small functions."""

import gzip
import hashlib
import io
import random
import subprocess
import sys
from pathlib import Path

import pytest

import apt_pkg
from scratch import control, stanza, write

ROOT = Path(__file__).parents[2]


def test_an_installed_version_is_one_with_its_twin_in_a_list(system):
    same, other = stanza("same", Depends="a (>= 1) | b:any"), stanza("other", Depends="a")
    system.install(same, other)
    system.offer(same, other | {"Depends": "b"}, stanza("b", Multi_Arch="allowed"))
    cache, _ = system.open()
    (version,) = cache["same"].version_list
    assert [file.archive for file, _ in version.file_list] == ["stable", "now"]
    assert version.depends_list_str == {"Depends": [[("a", "1", ">="), ("b:any", "", "")]]}
    assert [len(dep.all_targets()) for dep in version.depends_list["Depends"][0]] == [0, 1]
    assert len(cache["other"].version_list) == 2


@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: gzip.compress(text.encode()),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    ],
)
def test_records_are_found_however_a_list_is_saved(system, save):
    system.offer(stanza("zed"))
    (path,) = system.lists.glob("*_Packages")
    write(path, save(control(stanza(f"p{n}", Maintainer=f"Équipe {n}") for n in range(3000))))
    cache, _ = system.open()
    records = apt_pkg.PackageRecords(cache)
    records.lookup(cache["p2999"].version_list[0].file_list[0])
    assert (records.name, records.maintainer) == ("p2999", "Équipe 2999")


def test_long_descriptions_come_from_translations(system):
    md5 = hashlib.md5(b"about zed\n more\n").hexdigest()
    translation = control([{"Package": "zed", "Description-md5": md5, "Description-en": "about zed\n more"}])
    apt_pkg.config["Acquire::Languages"] = "de,en"
    system.offer(stanza("zed", Description_md5=md5), more={"main/i18n/Translation-en": translation.encode()})
    cache, _ = system.open()
    description, records = cache["zed"].version_list[0].translated_description, apt_pkg.PackageRecords(cache)
    records.lookup(description.file_list[0])
    assert (description.language_code, records.long_desc) == ("en", "about zed\n more")


def test_the_stored_cache_never_outlives_its_lists_or_its_own_damage(system):
    stored = system.root / "var/cache/apt/pkgcache.rs.bin"
    stored.parent.mkdir(parents=True)
    for version in "12":
        system.install(stanza("zed", version))
        assert system.offered() == system.offered() == [f"zed {version}"]
    whole = stored.read_bytes()
    for at in range(0, len(whole), 7):
        for damaged in [whole[:at], whole[:at] + bytes([whole[at] ^ 0x41]) + whole[at + 1 :]]:
            write(stored, damaged)
            assert system.offered() == ["zed 2"]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("var/lib/dpkg/status", "Package: a\nVersion: 1\nDepends: b (>\n", "status: line 3: bad dependency 'b \\(>'"),
        ("var/lib/dpkg/status", "\nPackage: a\nStatus: fine\n", "status: line 2: bad Status 'fine'"),
        ("etc/apt/sources.list", "# one\ndeb file:/a stable\n", "sources.list: line 2: the suite stable needs"),
        ("etc/apt/sources.list.d/a.sources", "Types: deb\nSuites: a\n", "a.sources: line 1: the entry has no URIs"),
    ],
)
def test_an_error_names_the_file_and_the_line(system, name, text, message):
    write(system.root / name, text)
    with pytest.raises(apt_pkg.Error, match=message):
        apt_pkg.Cache(None)


SOUND_FILES = {
    "etc/apt/sources.list": "deb [arch+=i386 trusted=yes] file:/é stable main # c\ndeb cdrom:[A b]/ flat/\n",
    "etc/apt/sources.list.d/a.sources": "Types: deb deb-src\nURIs: file:/é\nSuites: a\nComponents: b\n",
    "etc/apt/preferences": 'Package: /z/ src:z*:any\nPin: release a="é", 1\nPin-Priority: -5\n',
    "etc/apt/apt.conf": 'A "é" { B::C "1"; /* é */ L { "x"; }; }; // é\n#clear A;\n',
    "var/lib/dpkg/status": "Package: z\nStatus: hold ok installed\nVersion: 1:é\nSource: s (1)\nDepends: a (>1)|z\n",
}


@pytest.mark.parametrize("name", SOUND_FILES)
def test_damage_gives_a_result_or_an_error_that_names_the_file(system, name):
    chance, errors = random.Random(name), 0
    for _ in range(300):
        damaged = bytearray(SOUND_FILES[name].encode())
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(damaged))
            damaged[at : at + chance.randint(0, 4)] = bytes([chance.choice(b'\0\xff\xc3 \n"[]{}();:=/*#|')])
        path = write(system.root / name, bytes(damaged))
        try:
            assert all(len(section) == len(section.keys()) for section in apt_pkg.TagFile(path))
            apt_pkg.init()
            system.open()[1].fix_broken()
        except apt_pkg.Error as error:
            assert path.name in str(error) or "Unable to correct" in str(error)
            errors += 1
    assert 0 < errors < 300


def test_objects_of_another_cache_are_refused(system):
    system.install(stanza("zed"))
    (cache, marks), (other, _) = system.open(), system.open()
    foreign = other["zed"]
    for call in [marks.mark_keep, cache.policy.get_candidate_ver, apt_pkg.ProblemResolver(marks).protect]:
        with pytest.raises(apt_pkg.CacheMismatchError):
            call(foreign)
    with pytest.raises(apt_pkg.CacheMismatchError):
        apt_pkg.PackageRecords(cache).lookup(foreign.current_ver.file_list[0])


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_tag_file_can_return_to_any_stanza(tmp_path, pack):
    text = "".join(f"N: {n}\nText: {'x' * n}\n \n y\n\n" for n in range(900))
    tags, offsets = apt_pkg.TagFile(write(tmp_path / "file", pack(text.encode()))), [0]
    while tags.step():
        offsets.append(tags.offset())
    assert len(offsets) == 901
    for n in [700, 0, 899]:
        assert tags.jump(offsets[n])
        assert tags.section["text"] == f"{'x' * n}\n \n y".strip()
    assert [each["A"] for each in apt_pkg.TagFile(io.BytesIO(b"A: 1\r\n\r\nA: 2"))] == ["1", "2"]


def test_what_only_the_old_manual_has(system):
    section = apt_pkg.TagSection("B: 1\nA: 2\nC: 3\n")
    assert apt_pkg.rewrite_section(section, ["A"], [("C", None), ("B", "4", "D")]) == "A: 2\nD: 4\n"
    assert apt_pkg.Hashes(b"").md5 == hashlib.md5(b"").hexdigest()
    system.offer(stanza("zed", Section="misc"))
    cache, marks = system.open()
    assert (cache["zed"].section, marks.get_candidate_ver(cache["zed"]).ver_str) == ("misc", "1")
    release = apt_pkg.IndexRecords()
    release.load(next(system.lists.glob("*_Release")))
    digest, _ = release.lookup("main/binary-amd64/Packages")
    assert digest.verify_file(next(system.lists.glob("*_Packages")))


def test_configuration_files(tmp_path):
    settings = apt_pkg.Configuration()
    apt_pkg.read_config_file(settings, write(tmp_path / "a", 'A { B "//x"; /* ; */ L { "1"; "2" }; };\r\n# end'))
    assert (settings["a::b"], settings.value_list("A::L")) == ("//x", ["1", "2"])
    for text, cause in [
        ('A "1";\nB "2"\nC "3";', "line 3: a ';' is missing"),
        (f'#include "{tmp_path}/a";', "too deeply"),
    ]:
        with pytest.raises(apt_pkg.Error, match=cause):
            apt_pkg.read_config_file(settings, write(tmp_path / "a", text))


def test_restrictions_of_build_dependencies(system):
    text = "a [any-arm], b [!linux-any], c [musl-linux-any] | d <!nocheck>, e <cross nocheck>"
    assert apt_pkg.parse_src_depends(text, architecture="armhf") == [[("a", "", "")], [("d", "", "")]]
    apt_pkg.config["APT::Build-Profiles"] = "cross,nocheck"
    assert apt_pkg.parse_src_depends(text, architecture="musl-linux-amd64") == [[("c", "", "")], [("e", "", "")]]


def test_a_lock_keeps_other_processes_out(tmp_path):
    probe = [sys.executable, "-c", f"import apt_pkg; print(apt_pkg.get_lock({str(tmp_path / 'lock')!r}) < 0)"]
    with apt_pkg.FileLock(tmp_path / "lock"):
        assert subprocess.check_output(probe) == b"True\n"
    assert subprocess.check_output(probe) == b"False\n"


def test_the_example(system):
    system.install(stanza("lib"))
    system.offer(stanza("app", Depends="lib (>= 2)"), stanza("lib", "2"))
    printed = subprocess.check_output([sys.executable, ROOT / "examples/python/apt_plan.py", "app"], text=True)
    assert printed.splitlines()[1:3] == ["install  app 1: about app", "upgrade  lib 2: about lib"]


def test_the_stubs_are_true(tmp_path):
    # PackageManager.__new__ takes any arguments, for its subclasses.
    allowed = write(tmp_path / "allowed", "apt_pkg.*List.__iter__\napt_pkg.*__all__\napt_pkg.*Manager.__init__\n")
    command = [sys.executable, "-m", "mypy.stubtest", "apt_pkg._apt_pkg", "--allowlist", allowed]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
