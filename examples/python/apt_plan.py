"""Shows what installing some packages would do on this machine, or else what an upgrade would. It changes nothing.

pip install ./apt-pkg
python apt_plan.py gimp
"""

import sys

import apt_pkg


def mark(cache: apt_pkg.Cache, marks: apt_pkg.DepCache, names: list[str]) -> None:
    resolver = apt_pkg.ProblemResolver(marks)
    for name in names:
        if name not in cache or not marks.get_candidate_ver(cache[name]):
            raise apt_pkg.Error(f"E:There is no package {name} to install")
        # Marking it alone first leaves a request that cannot be met for the resolver to explain.
        marks.mark_install(cache[name], auto_inst=False)
        marks.mark_install(cache[name])
        resolver.protect(cache[name])
    resolver.resolve()


def show(cache: apt_pkg.Cache, marks: apt_pkg.DepCache) -> None:
    records = apt_pkg.PackageRecords(cache)
    changed = (package for package in cache.packages if not marks.marked_keep(package))
    for package in sorted(changed, key=lambda package: package.name):
        if marks.marked_delete(package):
            print(f"remove   {package.get_fullname(True)}")
        elif version := marks.get_candidate_ver(package):
            records.lookup(version.file_list[0])
            verb = "upgrade" if package.current_ver else "install"
            print(f"{verb:8} {package.get_fullname(True)} {version.ver_str}: {records.short_desc}")
    print(f"{apt_pkg.size_to_str(marks.deb_size)}B to fetch")


def main(names: list[str]) -> None:
    apt_pkg.init()
    apt_pkg.config["Dir::Cache::pkgcache"] = ""  # or the parsed lists are kept for the next run
    cache = apt_pkg.Cache(None)
    print(f"{cache.version_count} versions in {cache.package_file_count} files")
    marks = apt_pkg.DepCache(cache)
    if names:
        mark(cache, marks, names)
    else:
        marks.upgrade(dist_upgrade=True)
    show(cache, marks)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except apt_pkg.Error as error:
        sys.exit(str(error))
