"""Scratch systems with random packages and several settings at once, and what their own package managers would do."""

import json
import os
import re
import xml.etree.ElementTree as ElementTree

import repositories
from repositories import Package, run, write

NAMES = [f"p{letter}" for letter in "abcdefghij"]
REPOS = ["base", "updates", "extra"]


class System:
    """A package depends only on later names, or on `service`. An answer is a set of names and versions, or None."""

    HAS_RIVALS = True

    def __init__(self, root, chance):
        self.root, self.chance = root, chance
        self.environment = {key: value for key, value in os.environ.items() if not key.startswith(("CONDA", "MAMBA"))}
        self.environment |= {"LC_ALL": "C", "HOME": str(root)}
        self.repos = {repo: [] for repo in REPOS}
        for at, name in enumerate(NAMES):
            for version, repo in enumerate(["base", *chance.sample(REPOS[1:], chance.randint(1, 2))], 1):
                self.repos[repo].append(self.package(name, version, NAMES[at + 1 :]))
        self.installed = [package for package in self.repos["base"] if package.name in NAMES[6:]]
        if self.HAS_RIVALS:
            self.repos["base"] += [Package(name, provides=["service"]) for name in ("server", "tiny")]
            self.repos["extra"].append(Package("heir", obsoletes=[NAMES[6]], provides=[NAMES[6]]))
            self.repos["base"].append(
                Package("user", requires=[["service"]], conflicts=[chance.choice(["server", "tiny"])])
            )
        self.lay_out()

    def package(self, name, version, later):
        related, package = self.chance.sample(later, min(len(later), 4)), Package(name, version)
        package.requires = [[f"{other}>={self.chance.randint(1, min(version, 2))}"] for other in related[:1]]
        package.requires += [related[1:3]] if related[1:3] else []
        package.recommends = related[3:]
        return package

    def some(self, settings):
        return "".join(line + "\n" for line in settings if self.chance.random() < 0.35)

    def name(self):
        return self.chance.choice(NAMES)

    def requests(self):
        rivals = [("install", "user"), ("install", "heir")] if self.HAS_RIVALS else []
        return [*(("install", name) for name in self.chance.sample(NAMES[:6], 2)), ("upgrade",), *rivals]

    def after(self, added, removed=()):
        gone = {name for name, _ in added} | set(removed)
        kept = {(package.name, package.version) for package in self.installed if package.name not in gone}
        return kept | {(name, int(version[0])) for name, version in added}

    def ours(self, steps):
        def name(step):
            return step["name"] + (":32" if step["arch"] in ("i386", "i686") else "")

        added = [(name(step), step["version"]) for step in steps if step["action"] != "remove"]
        return self.after(added, [name(step) for step in steps if step["action"] == "remove"])

    def run(self, *words, check=False):
        return run(*words, check=check, env=self.environment)

    def add_foreign(self):
        self.repos["base"] += [Package("lib", is_foreign=it) for it in (False, True)]
        self.repos["base"].append(Package("game", requires=[["lib"]], is_foreign=True))


class Apt(System):
    def lay_out(self):
        root, chance = self.root, self.chance
        self.add_foreign()
        for package in self.repos["updates"]:
            package.more = self.some([f"Phased-Update-Percentage: {chance.randrange(100)}"])
        for repo, packages in self.repos.items():
            is_manual = repo == "extra" and chance.random() < 0.3
            repositories.apt(root / "srv", packages, repo, **({"NotAutomatic": "yes"} if is_manual else {}))
        for folder in ("var/lib/apt/lists/partial", "var/cache/apt/archives/partial", "etc/apt/preferences.d"):
            (root / folder).mkdir(parents=True)
        sources = f"Types: deb\nURIs: copy:{root}/srv\nSuites: {' '.join(REPOS)}\nComponents: main\nTrusted: yes\n"
        write(root / "etc/apt/sources.list.d/all.sources", sources)
        held = chance.choice(NAMES)
        status = (f"Status: {'hold' if it.name == held else 'install'} ok installed\n" for it in self.installed)
        stanzas = (repositories.control(package) + line for package, line in zip(self.installed, status, strict=True))
        write(root / "var/lib/dpkg/status", "\n".join(stanzas))
        write(root / "etc/machine-id", f"{chance.getrandbits(128):032x}\n")
        pins = [
            f"Package: *\nPin: release a={chance.choice(REPOS)}\nPin-Priority: {chance.choice((90, 400, 700))}\n",
            f"Package: {self.name()}\nPin: version 1*\nPin-Priority: 1001\n",
        ]
        write(root / "etc/apt/preferences", self.some(pins))
        settings = 'APT::Architecture "amd64";\nAPT::Architectures { "amd64"; "i386"; };\n'
        settings += self.some(['APT::Install-Recommends "false";', 'APT::Default-Release "updates";'])
        write(root / "etc/apt/apt.conf.d/50tests", settings)
        places = {"Dir": root, "Dir::State::status": root / "var/lib/dpkg/status", "Dir::Bin::dpkg": "/bin/false"}
        places |= {"APT::Sandbox::User": "root", "Dir::Bin::ischroot": "/bin/false"}
        self.environment["APT_CONFIG"] = str(
            write(root / "apt.conf", "".join(f'{k} "{v}";\n' for k, v in places.items()))
        )
        self.run("apt-get", "update", check=True)

    def requests(self):
        return [*super().requests(), ("install", "game:i386", "lib")]

    def answer(self, request):
        done = self.run("apt-get", "--simulate", *request, *(["--with-new-pkgs"] if request[0] == "upgrade" else []))
        text = done.stdout.replace(":i386", ":32")
        added = re.findall(r"^Inst (\S+) (?:\[\S+\] )?\((\d)", text, re.M)
        return None if done.returncode else self.after(added, re.findall(r"^Remv (\S+)", text, re.M))


class Rpm(System):
    def publish(self, folder, options):
        self.add_foreign()
        for repo, packages in self.repos.items():
            repositories.rpm(self.root / "srv" / repo, packages)
            more = self.some([f"priority={self.chance.choice((10, 120))}", *options])
            write(
                self.root / folder / f"{repo}.repo",
                f"[{repo}]\nbaseurl=file://{self.root}/srv/{repo}\ngpgcheck=0\n{more}",
            )
        files = [self.root / f"srv/base/{package.name}-1-1.x86_64.rpm" for package in self.installed]
        self.run("rpm", "--dbpath", self.root / "var/lib/rpm", "--justdb", "--nodeps", "-i", *files, check=True)
        write(self.root / ".rpmmacros", "%_dbpath /var/lib/rpm\n")

    def requests(self):
        return [*super().requests(), ("install", "game.i686", "lib")]


class Dnf(Rpm):
    def lay_out(self):
        self.publish("etc/yum.repos.d", [f"excludepkgs={self.name()}", "cost=500"])
        settings = self.some(["install_weak_deps=False", f"excludepkgs={self.name()}-2*"])
        write(self.root / "etc/dnf/dnf.conf", f"[main]\nplugins=0\nbest={self.chance.random() < 0.5}\n{settings}")

    def answer(self, request):
        done = self.run("dnf", "--installroot", self.root, "--releasever", "9", "--assumeno", *request)
        if done.returncode and "Operation aborted" not in done.stderr:
            return None
        added, removed = [], re.findall(r"^ +replacing +(\w+)\.", done.stdout, re.M)
        for heading, rows in re.findall(r"^(\w[^\n]*):\n((?: .*\n)+)", done.stdout, re.M):
            for name, arch, version in re.findall(r"^ (\S+) +(x86_64|i686) +(\d)", rows, re.M):
                name += ":32" * (arch == "i686")
                if heading.startswith("Removing"):
                    removed.append(name)
                elif not heading.startswith("Skipping"):
                    added.append((name, version))
        return self.after(added, removed)


class Zypper(Rpm):
    def lay_out(self):
        self.publish("etc/zypp/repos.d", [])
        settings = write(self.root / "etc/zypp/zypp.conf", "[main]\n" + self.some(["solver.onlyRequires = true"]))
        write(
            self.root / "etc/zypp/locks", self.some([f"type: package\nmatch_type: glob\nsolvable_name: {self.name()}"])
        )
        self.environment["ZYPP_CONF"] = str(settings)
        self.run("zypper", "--root", self.root, "--non-interactive", "refresh", check=True)

    def answer(self, request):
        verb = request[0].replace("upgrade", "update")
        done = self.run("zypper", "--root", self.root, "--xmlout", verb, "--dry-run", *request[1:])
        summary = re.search(r"<install-summary.*</install-summary>", done.stdout, re.S)
        if not summary:
            return None if "Problem" in done.stdout else self.after([])

        def listed(kind):
            found = ElementTree.fromstring(summary[0]).iterfind(f"to-{kind}/solvable")
            return [(it.get("name") + ":32" * (it.get("arch") == "i686"), it.get("edition")) for it in found]

        added = listed("install") + listed("upgrade") + listed("downgrade")
        return self.after(added, [name for name, _ in listed("remove")])


class Pacman(System):
    def lay_out(self):
        write(self.root / "var/lib/pacman/local/ALPM_DB_VERSION", "9\n")
        for package in self.installed:
            write(self.root / f"var/lib/pacman/local/{package.name}-1-1/desc", repositories.alpm_description(package))
            write(self.root / f"var/lib/pacman/local/{package.name}-1-1/files", "")
        for repo, packages in self.repos.items():
            repositories.pacman(self.root / "var/lib/pacman/sync", packages, repo)
        sections = "".join(f"[{repo}]\nServer = file:///none\n" for repo in self.chance.sample(REPOS, 3))
        ignored = self.some([f"IgnorePkg = {self.chance.choice(NAMES[6:])}"] * 2)
        write(self.root / "etc/pacman.conf", f"[options]\nArchitecture = x86_64\nSigLevel = Never\n{ignored}{sections}")

    def requests(self):
        # `--print` does not look for conflicts, so its answers about rivals are no plans.
        return super().requests()[:3]

    def answer(self, request):
        places = [
            "--config",
            self.root / "etc/pacman.conf",
            "--root",
            self.root,
            "--dbpath",
            self.root / "var/lib/pacman",
        ]
        action = "-S" if request[0] == "install" else "-Su"
        done = self.run("pacman", *places, action, "--noconfirm", "--print", "--print-format", "= %n %v", *request[1:])
        added = re.findall(r"^= (\S+) (\d)", done.stdout, re.M)
        # It does not print what a replacement removes.
        return None if done.returncode else self.after(added, NAMES[6:7] * (action == "-Su" and ("heir", "1") in added))


class Conda(System):
    HAS_RIVALS = False

    def lay_out(self):
        for repo, packages in self.repos.items():
            repositories.conda(self.root / "srv" / repo, packages)
        for package in self.installed:
            channel, file = f"file://{self.root}/srv/base", f"{package.name}-1-0.tar.bz2"
            place = {"channel": channel, "fn": file, "url": f"{channel}/noarch/{file}", "files": []}
            write(
                self.root / f"conda-meta/{package.name}-1-0.json",
                json.dumps(repositories.conda_record(package) | place),
            )
        write(
            self.root / "conda-meta/history", f"==> 2024-01-01 00:00:00 <==\n# update specs: {json.dumps(NAMES[6:])}\n"
        )
        write(self.root / "conda-meta/pinned", self.some([f"{self.name()} 1.*", f"{self.name()} <3"]))
        channels = [f"file://{self.root}/srv/{repo}" for repo in [*self.chance.sample(REPOS[1:], 2), "base"]]
        priority = self.chance.choice(["strict", "flexible", "disabled"])
        write(self.root / ".condarc", f"channels: {json.dumps(channels)}\nchannel_priority: {priority}\n")

    def answer(self, request):
        action = request if request[0] == "install" else ("update", "--all")
        places = ["--root-prefix", self.root / "mamba", "--prefix", self.root, "--rc-file", self.root / ".condarc"]
        done = self.run("micromamba", *action, *places, "--dry-run", "--json", "--yes")
        if done.returncode:
            return None
        actions = json.loads(done.stdout).get("actions", {})
        added = [(it["name"], it["version"]) for it in actions.get("LINK", [])]
        return self.after(added, [it["name"] for it in actions.get("UNLINK", [])])
