"""Times syspkg on a local repository of 32,768 packages with a million files: `syspkg_scale.py PREFIX`."""

import ctypes
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

PACKAGES, FILES_EACH, RUNS = 32_768, 32, 5


class Context(ctypes.Structure):
    _fields_ = (("cert", ctypes.c_char_p),)


def metajson(number: int) -> bytes:
    files = [f"usr/share/package{number}/folder{file % 4}/file{file}.txt" for file in range(FILES_EACH)]
    fields = {
        "id": f"package{number}",
        "description": [["en", f"Package {number}", "One of many packages, with a description of a usual length."]],
        "version": "1.0.0",
        "url": f"package{number}-$VERSION-$ARCH.zip",
        "category": "tools",
        "depends": [f"package{number // 2} 1.0.0"] if number else [],
        "payloads": [{"arch": "any", "size": 1, "isize": 1, "sha256": "0" * 64, "files": files}],
    }
    return json.dumps(fields, indent=2).encode()


def sign_packages(prefix: Path, folder: Path) -> None:
    """Through the library, since a process for each package would take minutes."""
    library = ctypes.CDLL(str(prefix / "lib/libsyspkg.so"))
    library.syspkg_new.restype = ctypes.POINTER(Context)
    context = library.syspkg_new(None, None)
    for number in range(PACKAGES):
        body = metajson(number)
        if library.syspkg_gensig(context, body):
            raise RuntimeError("signing has failed")
        (folder / f"package{number}.json").write_bytes(body + context.contents.cert)
    library.syspkg_free(context)


def main(prefix: Path, folder: Path) -> None:
    def syspkg(*words: str | Path) -> bytes:
        return subprocess.check_output([prefix / "bin/syspkg", *words])

    def report(*words: str, target: str = "") -> None:
        times = []
        for _ in range(RUNS):
            start = time.perf_counter()
            lines = syspkg(*words).count(b"\n")
            times.append(time.perf_counter() - start)
        print(f"| `syspkg {' '.join(words)}` | {lines:,} | {median(times):.2f} | {target} |", flush=True)

    os.environ.update(SYSPKG_HOME=str(folder / "home"), SYSPKG_ROOT=str(folder / "root"))
    syspkg("cert", "--repo", "Benchmark", "NL")
    syspkg("cert", "Maintainer", "NL")
    (folder / "signed.crt").write_bytes(syspkg("cert", "--sign", folder / "home/maintainer.crt"))
    syspkg("cert", folder / "signed.crt")
    sign_packages(prefix, folder)
    (folder / "list").write_text("".join(f"package{number}.json\n" for number in range(PACKAGES)))
    syspkg("build", folder / "list")
    syspkg("addrepo", folder / "list")

    print("| Command | Lines printed | Seconds | Target |\n|---|--:|--:|---|")
    report("update", target="under 20")
    report("which", "package31415/folder1/file5", target="under 0.2")
    report("which", "file7.txt", target="under 0.2")
    report("search", "package2718")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]).resolve(), Path(scratch))
