use solv_core::building::Draft;
use solv_core::store::Attributes;
use solv_core::{DistType, Pool, SelectFlags, SolvableId, known};

const BUILDS: [(&str, &str, &str, &str); 6] = [
    ("python", "3.10", "h1_cpython", "0"),
    ("python", "3.12", "h2_cpython", "1"),
    ("python", "3.12.4", "h3_pypy", "2"),
    ("python", "3.13.0rc1", "h4_cpython", "0"),
    ("python", "3.120", "h5_cpython", "10"),
    ("pytest", "8+local", "py_0", "0"),
];

fn channel() -> Pool {
    let (mut pool, mut draft) = (Pool::new(), Draft::default());
    pool.set_dist_type(DistType::Conda);
    let repo = pool.add_repo("channel");
    let mut batch = pool.batch(repo);
    for (name, version, build, number) in BUILDS {
        (draft.solvable.name, draft.solvable.evr) = (batch.intern(name), batch.intern(version));
        draft.attributes.set_ids(known::SOLVABLE_BUILDFLAVOR, [batch.intern(build)]);
        draft.attributes.set_str(known::SOLVABLE_BUILDVERSION, number);
        draft.provide_self(&mut batch).unwrap();
        batch.add(&mut draft);
    }
    batch.commit();
    pool
}

fn versions(pool: &Pool, ids: impl IntoIterator<Item = SolvableId>) -> String {
    ids.into_iter().map(|id| pool.str(pool.solvable(id).evr).to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn match_specs_have_a_normal_form() {
    let mut pool = channel();
    for (spec, normal) in [
        ("main::Py >= 3.8, <4", "py >=3.8,<4"),
        ("py==1.2", "py 1.2"),
        ("py==1.2=b0", "py ==1.2 b0"),
        ("py=1.2=b0", "py 1.2 b0"),
        ("py=1.2", "py 1.2*"),
        ("py=1.2|1.3", "py =1.2|1.3"),
        ("py=1|2=b0", "py 1|2 b0"),
        ("py=", "py *"),
        ("py*", "py* *"),
        ("py 1[channel='https://x/y', version=\">=2, <3\",build=b*]", "py >=2,<3 b*"),
        ("py[build_number='>=2']", "py * [build_number=>=2]"),
    ] {
        let dep = pool.conda_match_spec(spec.as_bytes()).unwrap();
        assert_eq!(pool.display(dep).to_string(), normal);
    }
    for spec in ["", ">=1", "main::", "py[version='1]", "py[version=1", "py[version=1,2]"] {
        assert!(pool.conda_match_spec(spec.as_bytes()).is_err(), "{spec}");
    }
}

#[test]
fn match_specs_find_their_providers() {
    let mut pool = channel();
    let too_deep = format!("python {}3.12{}", "(".repeat(100_000), ")".repeat(100_000));
    for (spec, right) in [
        ("python 3.12", "3.12"),
        ("python=3.12", "3.12 3.12.4"),
        ("python !=3.12.*", "3.10 3.13.0rc1 3.120"),
        ("python >3.12,<3.13", "3.12.4 3.13.0rc1"),
        ("python 3.10|(>=3.12,<3.13a0),!=3.12", "3.10 3.12.4"),
        ("python ~=3.12.1", "3.12.4"),
        ("python *RC*", "3.13.0rc1"),
        ("python ^3\\.(10|12)$", "3.10 3.12"),
        ("python 3.12.* *_cpython", "3.12"),
        ("python * ^h[23].*$", "3.12 3.12.4"),
        ("python[build_number='>=2']", "3.12.4 3.120"),
        ("py* >=3.100", "3.120 8+local"),
        ("python <3.12.*", "3.10"),
        ("python =3.12 h3_pypy", "3.12.4"),
        ("python * H3_PYPY", "3.12.4"),
        ("pytest 8+local", "8+local"),
        ("pytest 8+other", ""),
        ("pytest >8", ""),
        ("pytest 8.*", "8+local"),
        ("python 3.12,", "3.12"),
        ("python 3.12,,3.12", ""),
        ("python .3.12", "3.12"),
        (&too_deep, ""),
    ] {
        let dep = pool.conda_match_spec(spec.as_bytes()).unwrap();
        assert_eq!(versions(&pool, pool.each_provider(dep)), right, "{spec}");
    }
}

#[test]
fn an_unknown_key_is_named() {
    let mut pool = channel();
    let direct = pool.conda_match_spec(b"python[colour=red]").unwrap_err();
    let selected = pool.select("python[colour=red]", SelectFlags::CANON).unwrap_err();
    assert!([direct, selected].iter().all(|error| error.to_string().contains("unknown key 'colour'")));
}

#[test]
fn a_changed_build_string_counts() {
    let mut pool = channel();
    let (dep, id) = (pool.conda_match_spec(b"python * new").unwrap(), pool.solvables().next().unwrap());
    assert!(pool.providers(dep).is_empty());
    let (mut attributes, repo) = (Attributes::default(), pool.solvable(id).repo().unwrap());
    attributes.set_str(known::SOLVABLE_BUILDFLAVOR, "new");
    let mut batch = pool.batch(repo);
    batch.write(id, &attributes);
    batch.commit();
    assert_eq!(*pool.providers(dep), [id]);
}

#[test]
fn each_way_to_select_reads_a_match_spec() {
    let mut pool = channel();
    for flags in [SelectFlags::CANON, SelectFlags::NAME | SelectFlags::REL, SelectFlags::PROVIDES | SelectFlags::REL] {
        for spec in ["python=3.12", "python 3.12.*", "python>=3.11,<3.13a0"] {
            let found = pool.select(spec, flags).unwrap();
            let [element] = found.elements() else { panic!("{spec}: {found:?}") };
            assert_eq!(versions(&pool, pool.target_solvables(&element.target).iter().copied()), "3.12 3.12.4");
            assert_eq!(found.found_by(), flags);
        }
        assert!(pool.select("python=4", flags).unwrap().is_empty());
    }
}
