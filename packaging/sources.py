"""Lays out source packages. Each has a cargo workspace of only the crates that it needs."""

import json
import os
import re
import shutil
import subprocess
import tarfile
from functools import cache
from pathlib import Path
from typing import Any

TOP = Path(__file__).resolve().parent.parent


def run(*command: str | Path, folder: Path = TOP, **variables: str) -> str:
    return subprocess.run(
        command, cwd=folder, env=os.environ | variables, stdout=subprocess.PIPE, text=True, check=True
    ).stdout.strip()


@cache
def members() -> dict[str, Any]:
    described = json.loads(run("cargo", "metadata", "--no-deps", "--format-version", "1"))
    return {package["name"]: package for package in described["packages"]}


def version() -> str:
    return str(members()["solv-core"]["version"])


def folders_for(crate: str) -> set[str]:
    """The folders of a crate and of the members that it depends on."""
    package = members()[crate]
    own = Path(package["manifest_path"]).parent.relative_to(TOP).as_posix()
    return {own}.union(*(folders_for(other["name"]) for other in package["dependencies"] if "path" in other))


def copy(source: str | Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if (TOP / source).is_dir():
        shutil.copytree(TOP / source, target, dirs_exist_ok=True)
    else:
        shutil.copy2(TOP / source, target)


def add_documents(root: Path, readme: str) -> None:
    """The page that becomes the readme links to its neighbours, which go into `docs`."""
    text = (TOP / readme).read_text()
    (root / "README.md").write_text(re.sub(r"\]\((errors|reference)\.md", r"](docs/\1.md", text))
    for path in ("LICENSE", "docs/errors.md", "docs/reference.md"):
        copy(path, root / path)


def lay_out(root: Path, language: str, *extras: str) -> Path:
    """The sources of a language's module, with more of its files where the checkout has them."""
    folders = sorted(folders_for(f"solv-{language}"))
    parts = [f"{folder}/{name}" for folder in folders for name in ("Cargo.toml", "build.rs", "src")]
    for path in ["Cargo.lock", ".cargo", *parts, *(f"bindings-{language}/{name}" for name in extras)]:
        if (TOP / path).exists():
            copy(path, root / path)
    manifest = (TOP / "Cargo.toml").read_text()
    manifest = re.sub(r"(?ms)^members = .*?^default-members = .*?$", f"members = {json.dumps(folders)}", manifest)
    (root / "Cargo.toml").write_text(manifest)
    run("cargo", "update", "--quiet", "--workspace", folder=root)
    add_documents(root, f"docs/{language}.md")
    return root


def archive(root: Path, target: Path) -> None:
    def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        return member

    # The indexers of CPAN cannot read the default format.
    with tarfile.open(target, "w:gz", format=tarfile.GNU_FORMAT) as tar:
        tar.add(root, root.name, filter=anonymous)
