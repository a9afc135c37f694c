import solv

INSTALL = solv.Job.SOLVER_INSTALL
NAME = solv.Selection.SELECTION_NAME


def add(repo, name, evr="1", arch="noarch", **deps):
    pool, package = repo.pool, repo.add_solvable()
    package.name, package.evr, package.arch = name, evr, arch
    package.add_provides(pool.rel2id(package.nameid, package.evrid, solv.REL_EQ))
    for kind, wanted in deps.items():
        for dep in wanted.split():
            getattr(package, f"add_{kind}")(pool.Dep(dep))
    return package


def names(packages):
    return [package.name for package in packages]


def find(pool, name):
    """The last package of that name."""
    return pool.select(name, NAME).solvables()[-1]


def jobs(pool, *wanted, how=INSTALL):
    return [job for name in wanted for job in pool.select(name, NAME).jobs(how)]


def plan(pool, *wanted):
    solver = pool.Solver()
    assert solver.solve(jobs(pool, *wanted)) == []
    return sorted(names(solver.transaction().newsolvables()))


def add_stub(repo, key=solv.SOLVABLE_URL, value_type=solv.REPOKEY_TYPE_STR):
    """Announces an attribute that only the load callback can supply."""
    data = repo.add_repodata()
    data.extend_to_repo()
    stub = data.new_handle()
    data.add_idarray(stub, solv.REPOSITORY_KEYS, key)
    data.add_idarray(stub, solv.REPOSITORY_KEYS, value_type)
    data.add_flexarray(solv.SOLVID_META, solv.REPOSITORY_EXTERNAL, stub)
    data.internalize()
    data.create_stubs()
