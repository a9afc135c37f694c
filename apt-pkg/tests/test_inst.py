"""`apt_inst`, on archives that Python's own library writes."""

import io
import subprocess
import tarfile
import venv
from pathlib import Path

import pytest

import apt_inst
import apt_pkg
from scratch import write


def tar(entries, compression="xz"):
    """A `Path` makes a link, and None a folder."""
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode=f"w:{compression}") as archive:
        for name, content in entries.items():
            member = tarfile.TarInfo(name)
            if isinstance(content, bytes):
                member.size = len(content)
            else:
                member.type, member.linkname = (tarfile.SYMTYPE, str(content)) if content else (tarfile.DIRTYPE, "")
                member.mode = 0o755
            archive.addfile(member, io.BytesIO(content) if member.isfile() else None)
    return out.getvalue()


def ar(members):
    def stored(name, data):
        return f"{name:16}{5:<12}{0:<6}{0:<6}{100644:<8}{len(data):<10}`\n".encode() + data + b"\n" * (len(data) % 2)

    return b"!<arch>\n" + b"".join(stored(name, data) for name, data in members.items())


def package(data):
    return ar(
        {"debian-binary": b"2.0\n", "control.tar.gz": tar({"./control": b"Package: a\n"}, "gz"), "data.tar": data}
    )


@pytest.mark.parametrize("compression", ["", "gz", "bz2", "xz"])
def test_a_package_is_read_and_extracted(tmp_path, compression):
    entries = {"./": None, "./bin": None, "./bin/a": b"odd", "./bin/b": Path("a")}
    path = write(tmp_path / "a.deb", package(tar(entries, compression)))
    with open(path) as file:
        debs = [apt_inst.DebFile(source) for source in (path, bytes(path), file, file.fileno())]
    for deb in debs:
        assert (deb.debian_binary, deb.control.extractdata("control")) == (b"2.0\n", b"Package: a\n")
    assert [member.name for member in deb] == deb.getnames() == ["debian-binary", "control.tar.gz", "data.tar"]
    assert (deb["debian-binary"].start, deb["debian-binary"].mode, "x" in deb) == (68, 0o100644, False)
    seen = []
    deb.data.go(lambda member, data: seen.append((member.name, member.isdir(), member.linkname, data)))
    assert seen == [
        ("./", True, "", b""),
        ("bin/", True, "", b""),
        ("bin/a", False, "", b"odd"),
        ("bin/b", False, "a", b""),
    ]
    assert deb.data.extractall(tmp_path) and (tmp_path / "bin/b").read_text() == "odd"
    assert apt_inst.TarFile(path, deb["data.tar"].start, deb["data.tar"].size).extractdata("./bin/a") == b"odd"
    with pytest.raises(LookupError):
        deb.data.extractdata("absent")


def test_nothing_is_written_outside_the_folder(tmp_path):
    folder, outside = tmp_path / "folder", write(tmp_path / "outside/kept", "kept")
    for entries in ({"../escaped": b"x"}, {"link": outside.parent, "link/escaped": b"x"}):
        with pytest.raises(apt_inst.Error):
            apt_inst.TarFile(write(tmp_path / "t", tar(entries))).extractall(folder)
    with pytest.raises(apt_inst.Error, match="leads out"):
        apt_inst.ArArchive(write(tmp_path / "a", ar({"../escaped": b"x"}))).extractall(folder)
    for name, kind, content in [("t", apt_inst.TarFile, tar), ("a", apt_inst.ArArchive, ar)]:
        (folder / name).symlink_to(outside)
        kind(write(tmp_path / name, content({name: b"new"}))).extractall(folder)
    assert not list(tmp_path.rglob("escaped")) and outside.read_text() == "kept"


def test_a_damaged_archive_raises(tmp_path):
    data = tar({"./a": bytes(range(256)) * 20}, "gz")
    whole = package(data)
    damaged = [whole[:length] for length in range(0, len(whole) - 1, 7)]
    damaged += [package(data[:-9]), package(data[:-6] + b"\0" * 6), package(tar({"./a": b"x" * 2000}, "")[:1000])]
    for content in damaged:
        for use in (lambda data: data.extractdata("a"), lambda data: data.extractall(tmp_path / "out")):
            with pytest.raises(apt_inst.Error, match=r"a\.deb"):
                use(apt_inst.DebFile(write(tmp_path / "a.deb", content)).data)


def test_apt_is_added_to_an_environment(tmp_path):
    folder = "./usr/lib/python3/dist-packages"
    entries = {f"{folder}/{name}/__init__.py": b"ORIGIN = 'made up'" for name in ("apt", "aptsources", "other")}
    source = write(tmp_path / "python3-apt.deb", package(tar(entries)))
    venv.create(tmp_path / "venv", symlinks=True)
    python, environment = tmp_path / "venv/bin/python", {"PYTHONPATH": str(Path(apt_pkg.__file__).parents[1])}
    subprocess.run([python, "-m", "apt_pkg", "add-apt", source], env=environment, check=True)
    assert subprocess.check_output([python, "-c", "import apt, aptsources; print(apt.ORIGIN)"]) == b"made up\n"
    assert not list(tmp_path.rglob("other"))
