use solv_core::building::Part;
use solv_core::selection::{DepList, Element, Query};
use solv_core::{Action, DepKind, Field, JobFlags, Pool, RelKind, SelectFlags, Selection, SolvableId, Target, known};

/// The first package is installed. Each but the source package provides its name, and all versions of `k` provide `v`.
fn pool() -> Pool {
    let mut pool = Pool::new();
    pool.set_arch("x86_64");
    let [system, offered] = ["system", "offered"].map(|name| pool.add_repo(name));
    pool.set_installed(Some(system));
    let lines = "k 1-1 x86_64, k 2-1 x86_64, k 2-1 i686, k 2-1 ppc, k 2-1 src, patch:k 1-1 noarch, e 3:1-1 noarch";
    for (at, line) in lines.split(", ").enumerate() {
        let id = pool.add_solvable(if at == 0 { system } else { offered });
        for (field, text) in [Field::Name, Field::Evr, Field::Arch].into_iter().zip(line.split(' ')) {
            let text = pool.intern(text);
            pool.set_field(id, field, text);
        }
        let package = *pool.solvable(id);
        if !package.is_source() {
            let own = pool.relate(package.name, RelKind::EQ, package.evr).unwrap();
            let provides = [own, pool.intern("v")];
            pool.set_deps(id, DepKind::Provides, &provides[..if line.starts_with("k ") { 2 } else { 1 }]);
        }
    }
    pool
}

fn flags(names: &str) -> SelectFlags {
    names.split(' ').map(|name| SelectFlags::from_name(name).unwrap()).collect()
}

#[test]
fn a_query_keeps_the_form_that_the_user_chose() {
    let mut pool = pool();
    for (text, names, elements) in [
        ("k", "NAME PROVIDES", "k"),
        ("v", "NAME PROVIDES", "providing v"),
        ("K", "NAME", ""),
        ("K", "NAME NOCASE SKIP_KIND", "k + patch:k"),
        ("?", "NAME GLOB", "k + e"),
        ("?", "PROVIDES GLOB", "providing k + providing v + providing e"),
        ("k.i686 != 1", "NAME DOTARCH REL", "k.i686 <> 1 [setarch]"),
        ("k = 2", "NAME REL", "k = 2 [setev]"),
        ("k > 2", "NAME REL", ""),
        ("k.src", "NAME DOTARCH", "k.src [setarch]"),
        ("k-2-1.x86_64", "CANON", "k.x86_64 = 2-1 [setevr,setarch]"),
        ("e-1", "CANON", "e = 3:1 [setev]"),
        ("k", "NAME INSTALLED_ONLY", "k-1-1.x86_64 [setrepo,noautoset]"),
        ("k >= 2", "NAME REL WITH_BADARCH", "k-2-1.x86_64, k-2-1.i686, k-2-1.ppc"),
        ("[ep]*", "NAME GLOB FLAT", "patch:k-1-1.noarch, e-3:1-1.noarch"),
    ] {
        assert_eq!(pool.select(text, flags(names)).unwrap().text_with_flags(&pool), elements, "{text} as {names}");
    }
}

#[test]
fn combining_spells_an_element_out_only_when_it_loses_packages() {
    let mut pool = pool();
    for (text, names, elements) in [
        ("k", "NAME FILTER", "k"),
        ("k.i686", "NAME DOTARCH FILTER", "k-2-1.i686 [setarch,noautoset]"),
        ("k < 2", "NAME REL SUBTRACT", "k-2-1.x86_64, k-2-1.i686 + e"),
        ("nothing", "NAME FILTER FILTER_KEEP_IFEMPTY", "k + e"),
        ("v", "PROVIDES FILTER FILTER_SWAPPED", "providing v"),
        ("e", "NAME ADD", "k + e + e"),
    ] {
        let mut selection = pool.select("?", flags("NAME GLOB")).unwrap();
        selection.combine(&mut pool, Query::Text(text.as_bytes()), flags(names)).unwrap();
        assert_eq!(selection.text_with_flags(&pool), elements, "{text} as {names}");
    }
}

#[test]
fn filtering_everything_gives_the_other_side_and_its_jobs() {
    let mut pool = pool();
    let (mut selection, wanted) = (Selection::from(Element::new(Target::All)), pool.select("k=2-1", flags("NAME REL")));
    selection.filter(&pool, &wanted.unwrap());
    let jobs: Vec<_> =
        selection.jobs(Action::Install, JobFlags::WEAK).map(|job| pool.job_text_with_flags(&job)).collect();
    assert_eq!(jobs, ["install k = 2-1 [weak,setevr]"]);
}

#[test]
fn searches_look_inside_boolean_entries_and_on_one_side_of_the_marker() {
    let mut pool = pool();
    let (user, old) = (SolvableId::from_index(8), SolvableId::from_index(2));
    let [k, other, two] = ["k", "other", "2"].map(|text| pool.intern(text));
    let [newer, older] = [RelKind::GE, RelKind::LT].map(|kind| pool.relate(k, kind, two).unwrap());
    let either = pool.relate(other, RelKind::OR, newer).unwrap();
    pool.set_deps(user, DepKind::Requires, &[either, known::SOLVABLE_PREREQMARKER, older]);
    let [before, behind] = [Part::Before, Part::Behind]
        .map(|part| DepList { key: known::SOLVABLE_REQUIRES, part: part(known::SOLVABLE_PREREQMARKER) });

    assert_eq!(pool.what_matches_dep(before, k).unwrap(), [user]);
    assert_eq!(pool.what_matches_dep(before, older).unwrap(), []);
    assert_eq!(pool.what_matches_dep(behind, k).unwrap(), [user]);
    assert_eq!(pool.what_contains_dep(before, newer).unwrap(), []);
    assert_eq!([before, behind].map(|list| pool.what_matches_solvable(list, old).unwrap().len()), [0, 1]);
    let by_pattern = pool.select_by(Query::DepText(b"K* > 5", before), flags("GLOB NOCASE REL")).unwrap();
    assert_eq!(by_pattern.text(&pool), "e-3:1-1.noarch");
}
