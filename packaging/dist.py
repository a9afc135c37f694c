"""Makes what a release uploads, in `dist`. `make dist` runs this, with the tools on PATH and PROFILE and STORE set."""

import argparse
import os
import platform
import re
import shutil
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

from sources import TOP, add_documents, archive, copy, lay_out, members, run, version

DIST = TOP / "dist"
PROFILE, STORE = os.environ["PROFILE"], Path(os.environ["STORE"])
BUILT = "debug" if PROFILE == "dev" else PROFILE
MACHINE = platform.machine()
# Builds with these run on any Linux with glibc 2.17.
PORTABLE = {
    "BINDGEN_EXTRA_CLANG_ARGS": f"-idirafter {TOP}/packaging/headers",
    "CARGO_TARGET_DIR": str(STORE / "portable"),
    "CC": str(TOP / "packaging/zig-cc"),
    f"CARGO_TARGET_{MACHINE.upper()}_UNKNOWN_LINUX_GNU_LINKER": str(TOP / "packaging/zig-cc"),
}
FREE_THREADED = "python-freethreading=3.14"

Options = argparse.Namespace


def from_conda(spec: str, program: str) -> str:
    return f"{run('packaging/from-conda', spec)}/bin/{program}"


def profile_guided() -> dict[str, str]:
    """With these, maturin trains a release on the benchmarks. That takes the tools of rustc's own LLVM."""
    if PROFILE == "dev":
        return {}
    llvm = run("rustc", "-vV").partition("LLVM version: ")[2].partition(".")[0]
    tools = Path(from_conda(f"llvm-tools={llvm}", "llvm-profdata")).parent
    return {"MATURIN_PGO": "true", "PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}


def python(scratch: Path, _: Options) -> None:
    how = ["--locked", "--profile", PROFILE, "--strip", "--compatibility", "manylinux_2_17", "--out", str(DIST)]
    for interpreter in ("python", from_conda(FREE_THREADED, "python")):
        for project in (TOP, TOP / "apt-pkg"):
            more = profile_guided() if (interpreter, project) == ("python", TOP) else {}
            run("maturin", "build", *how, "--interpreter", interpreter, folder=project, **PORTABLE, **more)
    for project in (TOP, TOP / "apt-pkg"):
        run("maturin", "sdist", "--out", DIST, folder=project)


def ruby(scratch: Path, options: Options) -> None:
    root = lay_out(scratch, "ruby", "ext", "lib", "sig")
    copy("solv.gemspec", root / "solv.gemspec")
    copy("bindings-ruby/sig", root / "sig")
    run("gem", "build", "--silent", "solv.gemspec", folder=root)
    for interpreter in [from_conda(f"ruby={number}", "ruby") for number in options.rubies] or ["ruby"]:
        run(
            "cargo",
            "build",
            "--locked",
            "--profile",
            PROFILE,
            "--package",
            "solv-ruby",
            folder=TOP,
            RUBY=interpreter,
            **PORTABLE,
        )
        abi = run(interpreter, "-e", r"print RUBY_VERSION[/\d+\.\d+/]")
        copy(STORE / "portable" / BUILT / "libsolv_ruby.so", root / f"bindings-ruby/lib/solv/{abi}/solv.so")
    run("gem", "build", "--silent", "solv.gemspec", folder=root)
    for gem in root.glob("*.gem"):
        shutil.copy(gem, DIST)


def perl(scratch: Path, _: Options) -> None:
    root = lay_out(scratch / f"solv-rs-{version()}", "perl")
    for name in ("Makefile.PL", "lib", "t"):
        copy(f"bindings-perl/{name}", root / name)
    for name in ("examples/perl", "examples/repo", "docs/perl.md"):
        copy(name, root / name)
    files = {path.relative_to(root).as_posix() for path in root.rglob("*") if path.is_file()}
    (root / "MANIFEST").write_text("".join(f"{name}\n" for name in sorted(files | {"MANIFEST"})))
    run("perl", "Makefile.PL", folder=root)
    run("make", "distdir", folder=root, MAKEFLAGS="")
    (DIST / "cpan").mkdir(exist_ok=True)
    archive(root / root.name, DIST / f"cpan/{root.name}.tar.gz")


def lua(scratch: Path, options: Options) -> None:
    root = lay_out(scratch / f"solv-rs-lua-{version()}", "lua", "build.lua", "types")
    tarball, rockspec = DIST / f"{root.name}.tar.gz", DIST / f"solv-rs-{version()}-1.rockspec"
    archive(root, tarball)
    text = re.sub(r"(?m)^--.*\n", "", (TOP / "bindings-lua/solv-rs-scm-1.rockspec").read_text())
    rockspec.write_text(text.replace("scm-1", f"{version()}-1").replace("file://.", f"{options.url}/{tarball.name}"))
    with zipfile.ZipFile(rockspec.with_suffix(".src.rock"), "w") as rock:
        for path in (rockspec, tarball):
            rock.write(path, path.name)


def tcl(scratch: Path, _: Options) -> None:
    root = lay_out(scratch / f"solv-rs-tcl-{version()}", "tcl")
    for name in ("install.tcl", "pkgIndex.tcl"):
        copy(f"bindings-tcl/{name}", root / name)
    archive(root, DIST / f"{root.name}.tar.gz")
    run("tclsh", "bindings-tcl/install.tcl", scratch, CARGO_TARGET_DIR=str(STORE))
    add_documents(scratch / "solv", "docs/tcl.md")
    archive(scratch / "solv", DIST / f"{root.name}-linux-{MACHINE}.tar.gz")


def command(scratch: Path, _: Options) -> None:
    root = scratch / f"solv-{version()}-linux-{MACHINE}"
    (root / "bin").mkdir(parents=True)
    static = ["-C", "target-feature=+crt-static", "-C", "strip=symbols"]
    run("cargo", "rustc", "--locked", "--profile", PROFILE, "--package", "solv-cli", "--bin", "solv", "--", *static)
    copy(STORE / BUILT / "solv", root / "bin/solv")
    run("packaging/command-extras", root / "bin/solv", root)
    add_documents(root, "docs/guide.md")
    archive(root, DIST / f"{root.name}.tar.gz")


def crates(scratch: Path, _: Options) -> None:
    """cargo packs them in the order of their dependencies. `make packages` builds them."""
    public = [f"--package={name}" for name, package in members().items() if package["publish"] is None]
    run("cargo", "package", "--locked", "--allow-dirty", "--no-verify", "--target-dir", scratch, *public)
    for crate in scratch.glob("package/*.crate"):
        copy(crate, DIST / "crates" / crate.name)


PARTS: list[Callable[[Path, Options], None]] = [python, ruby, perl, lua, tcl, command, crates]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(part.__name__ for part in PARTS)}")
    parser.add_argument("--rubies", type=lambda text: text.split(","), default=[], help="for the precompiled gem")
    parser.add_argument("--url", default="file://.", help="where the files will lie, for the rockspec")
    options = parser.parse_args()
    if unknown := set(options.parts) - {part.__name__ for part in PARTS}:
        parser.error(f"there is no part called {min(unknown)}")
    if not options.parts:
        shutil.rmtree(DIST, ignore_errors=True)
    DIST.mkdir(exist_ok=True)
    for part in PARTS:
        if not options.parts or part.__name__ in options.parts:
            with tempfile.TemporaryDirectory() as scratch:
                part(Path(scratch), options)


if __name__ == "__main__":
    main()
