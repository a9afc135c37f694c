"""Data that is made from Debian's index."""

import gzip
import re
from pathlib import Path
from xml.sax.saxutils import escape

NAMING_FIELDS = re.compile(
    r"^(Package|Source|Provides|Depends|Pre-Depends|Recommends|Suggests|Enhances|Conflicts|Breaks|Replaces):(.*)", re.M
)
NAME = re.compile(r"(?:^|[,|])\s*[^\s,|:(]+")
RELATION = re.compile(r"([^\s:(]+)\S*(?: \((\S+) (\S+)\))?")
COMPARISONS = {"<<": "LT", "<=": "LE", "=": "EQ", ">=": "GE", ">>": "GT"}


def stanzas(index: Path) -> list[str]:
    return index.read_text("utf-8", "replace").strip().split("\n\n")


def tenfold(index: Path, folder: Path) -> None:
    """The index, and nine copies in which each name has a suffix."""
    text = index.read_text("utf-8", "replace").strip() + "\n\n"
    marked = NAMING_FIELDS.sub(lambda field: field[1] + ":" + NAME.sub("\\g<0>\0", field[2]), text)
    with (folder / "Packages").open("w", encoding="utf-8") as out:
        out.writelines(marked.replace("\0", f"-copy{copy}" if copy else "") for copy in range(10))


def version_attributes(version: str) -> str:
    epoch, _, rest = version.rpartition(":")
    upstream, _, release = rest.rpartition("-")
    numbers = f'ver="{upstream.replace("-", ".")}" rel="{release}"' if upstream else f'ver="{rest}"'
    return f'epoch="{epoch or 0}" {numbers}'


def entries(tag: str, relations: str) -> str:
    """Of each choice, only the first alternative is kept."""
    lines = []
    for name, comparison, version in (
        found.groups() for each in relations.split(",") if (found := RELATION.search(each))
    ):
        bound = f' flags="{COMPARISONS[comparison]}" {version_attributes(version)}' if comparison else ""
        lines.append(f'      <rpm:entry name="{name}"{bound}/>\n')
    return f"    <rpm:{tag}>\n{''.join(lines)}    </rpm:{tag}>\n" if lines else ""


def rpm_repository(index: Path, folder: Path) -> None:
    """The same packages as rpm-md, each with a few invented files."""
    (folder / "repodata").mkdir()
    with (
        gzip.open(folder / "repodata/primary.xml.gz", "wt", 6, "utf-8") as primary,
        gzip.open(folder / "repodata/filelists.xml.gz", "wt", 6, "utf-8") as filelists,
    ):
        primary.write('<metadata xmlns:rpm="http://linux.duke.edu/metadata/rpm">\n')
        filelists.write("<filelists>\n")
        for stanza in stanzas(index):
            fields = dict(re.findall(r"^(\S+): (.*)", stanza, re.M))
            name, digest, version = fields["Package"], fields["SHA256"], version_attributes(fields["Version"])
            arch = "noarch" if fields["Architecture"] == "all" else "x86_64"
            provides = f"{name} (= {fields['Version']}), {fields.get('Provides', '')}"
            lists = entries("provides", provides) + entries("requires", fields.get("Depends", ""))
            lists += entries("conflicts", fields.get("Breaks", "")) + entries(
                "recommends", fields.get("Recommends", "")
            )
            primary.write(
                f'<package type="rpm">\n  <name>{name}</name>\n  <arch>{arch}</arch>\n  <version {version}/>\n'
                f'  <checksum type="sha256" pkgid="YES">{digest}</checksum>\n'
                f"  <summary>{escape(fields['Description'])}</summary>\n"
                f'  <location href="{fields["Filename"]}"/>\n  <format>\n{lists}  </format>\n</package>\n'
            )
            paths = [f"/usr/bin/{name}", f"/usr/lib64/{name}.so.1", f"/usr/share/man/man1/{name}.1.gz"]
            paths += [f"/usr/share/doc/{name}/{file}" for file in ["README", "NEWS", "COPYING"]]
            files = "".join(f"  <file>{path}</file>\n" for path in paths)
            filelists.write(
                f'<package pkgid="{digest}" name="{name}" arch="{arch}">\n  <version {version}/>\n{files}</package>\n'
            )
        primary.write("</metadata>\n")
        filelists.write("</filelists>\n")
