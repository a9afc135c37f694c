//! Searching attributes and file lists, and the providers of paths.

use solv_core::building::LoadFlags;
use solv_core::dataiterator::{DataIterator, Element, Found, MatchMode, Matcher, Query, Scope};
use solv_core::store::{Attributes, Entry, RepodataState};
use solv_core::{DepKind, Error, Id, Pool, PoolFlag, RelKind, RepoId, SolvableId, known};

use crate::attributes::{add_stub, draft, write};

const FILES: Id = known::SOLVABLE_FILELIST;

/// Packages 2 to 4, with filtered file lists.
fn sample() -> (Pool, RepoId) {
    let mut pool = Pool::new();
    let repo = pool.add_repo("main");
    let mut batch = pool.batch(repo);
    for (name, files, needs) in [
        ("shell", &[("/bin", "sh"), ("/etc", "shells")][..], "/etc/shells"),
        ("editor", &[("/usr/bin", "ed"), ("/etc/ed.conf.d", "main")], "/bin/sh"),
        ("manual", &[("/etc", "man.conf"), ("/usr/share", "man")], "/usr/share/man"),
    ] {
        let mut package = draft(&mut batch, name);
        for (dir, file) in files {
            package.attributes.add_file(FILES, batch.dir(dir.as_bytes()), file.as_bytes());
        }
        package.deps_mut(DepKind::Requires).push(batch.intern(needs));
        batch.add(&mut package);
    }
    let mut meta = Attributes::default();
    meta.set_void(known::REPOSITORY_FILTEREDFILELIST);
    batch.write_meta(&meta);
    batch.commit();
    (pool, repo)
}

fn query(key: Id, pattern: &str, mode: MatchMode) -> Query {
    let matcher = Some(Matcher::new(pattern.as_bytes(), mode, false).unwrap());
    Query { key: Some(key), matcher, full_paths: true, ..Query::default() }
}

fn texts(pool: &Pool, scope: Scope, query: Query) -> Result<Vec<String>, Error> {
    let text = |found: &Found| found.element.text(pool).unwrap_or_default().to_string();
    Ok(DataIterator::new(scope, query).collect(pool)?.iter().map(text).collect())
}

fn providers(pool: &mut Pool, path: &str) -> Vec<usize> {
    let path = pool.intern(path);
    pool.providers(path).iter().map(|id| id.index()).collect()
}

#[test]
fn each_mode_matches_in_its_own_way() {
    for (mode, pattern, text, exact_case, any_case) in [
        (MatchMode::Exact, "Solv", "solv", false, true),
        (MatchMode::Start, "lib", "libsolv", true, true),
        (MatchMode::End, "longer than the text", "text", false, false),
        (MatchMode::Substring, "B.S", "lib.solv", false, true),
        (MatchMode::Substring, "b.s", "libxsolv", false, false),
        (MatchMode::Glob, "*[R-T]olv", "libsolv", false, true),
        (MatchMode::Regex, "^two$", "one\ntwo", true, true),
        (MatchMode::Regex, "one[^x]two|e.t", "one\ntwo", false, false),
        (MatchMode::Regex, r"^[\d]{,2}[]&&[:digit:]-]+)$", r"\d]&-7)", true, true),
        (MatchMode::Regex, r"\<(so)+lv\>", "a sosolv b", true, true),
    ] {
        let matches = |fold| Matcher::new(pattern.as_bytes(), mode, fold).unwrap().matches(text.as_bytes());
        assert_eq!((matches(false), matches(true)), (exact_case, any_case), "{pattern} on {text}");
    }
    for pattern in ["(a", "[a", "a{2", r"(a)\1", "\\"] {
        assert!(matches!(Matcher::new(pattern.as_bytes(), MatchMode::Regex, false), Err(Error::BadPattern { .. })));
    }
}

#[test]
fn all_keys_come_in_order() {
    let (pool, _) = sample();
    let shell = Scope::One(SolvableId::from_index(2).into());
    let all = ["shell", "x86_64", "2:1.0-3", "shell", "/etc/shells", "about shell", "/bin/sh", "/etc/shells"];
    assert_eq!(texts(&pool, shell, Query::default()).unwrap(), all);
}

#[test]
fn texts_and_paths_are_found() {
    let (pool, _) = sample();
    let find = |query| texts(&pool, Scope::Packages, query).unwrap();
    assert_eq!(find(query(known::SOLVABLE_SUMMARY, "l", MatchMode::End)), ["about shell", "about manual"]);
    assert_eq!(find(query(FILES, "/etc/*.conf*", MatchMode::Glob)), ["/etc/ed.conf.d/main", "/etc/man.conf"]);
    assert_eq!(find(query(FILES, "n/s", MatchMode::Substring)), ["/bin/sh"]);
    assert_eq!(find(Query { full_paths: false, ..query(FILES, "sh", MatchMode::Start) }), ["/bin/sh", "/etc/shells"]);
}

#[test]
fn a_search_goes_on_after_a_stub_and_skips_packages() {
    let (mut pool, repo) = sample();
    let stub = add_stub(&mut pool, repo, FILES);
    assert_eq!(texts(&pool, Scope::Repo(repo), query(FILES, "/usr/bin/*", MatchMode::Glob)).unwrap(), ["/usr/bin/ed"]);
    let mut search = DataIterator::new(Scope::Packages, Query { key: Some(FILES), ..Query::default() });
    assert_eq!(search.next(&pool), Err(Error::NeedsLoad(stub)));
    pool.set_repodata_state(stub, RepodataState::Failed);
    assert_eq!(search.next(&pool).unwrap().unwrap().element.text(&pool).unwrap().to_string(), "/bin/sh");
    search.skip_solvable();
    assert_eq!(search.next(&pool).unwrap().unwrap().owner.unwrap().index(), 3);
}

#[test]
fn structures_have_positions() {
    let (mut pool, repo) = sample();
    let (repodata, list, kind) = (pool.last_repodata(repo), known::REPOSITORY_REPOMD, known::REPOSITORY_REPOMD_TYPE);
    for (name, size) in [("primary", 10), ("other", 20)] {
        let handle = pool.new_handle(repodata);
        write(&mut pool, repodata, Entry::Handle(handle), |attributes| {
            attributes.set_str(kind, name);
            attributes.set_num(known::REPOSITORY_REPOMD_SIZE, size);
        });
        pool.add_structure(repodata, Entry::Meta, list, handle).unwrap();
    }
    pool.internalize(repo);
    let mut search = DataIterator::new(Scope::AllMeta, query(kind, "other", MatchMode::Exact));
    search.prepend_key(list);
    let position = search.next(&pool).unwrap().unwrap().parent.unwrap();
    assert_eq!(pool.lookup_num(position, known::REPOSITORY_REPOMD_SIZE), Ok(Some(20)));
    let elements =
        DataIterator::new(Scope::AllMeta, Query { key: Some(list), ..Query::default() }).collect(&pool).unwrap();
    assert_eq!(elements[1].element, Element::Structure { position, count: 2 });
    pool.clear_repo(repo, true);
    pool.last_repodata(repo);
    assert_eq!(pool.lookup_num(position, known::REPOSITORY_REPOMD_SIZE), Ok(None));
}

#[test]
fn named_paths_become_provides() {
    let (mut pool, _) = sample();
    let paths = pool.add_file_provides().unwrap();
    assert_eq!(paths.iter().map(|&id| pool.str(id)).collect::<Vec<_>>(), ["/etc/shells", "/bin/sh", "/usr/share/man"]);
    let provides = &pool.deps(SolvableId::from_index(2), DepKind::Provides)[1..];
    assert_eq!(provides, [known::SOLVABLE_FILEMARKER, paths[1], paths[0]]);
    assert_eq!((providers(&mut pool, "/bin/sh"), providers(&mut pool, "/usr/bin/ed")), (vec![2], vec![]));

    // A disabled package stays in the index for as long as that is kept.
    pool.set_considered(Some(Default::default()));
    pool.add_file_provides().unwrap();
    assert_eq!(providers(&mut pool, "/bin/sh"), [2]);
}

#[test]
fn paths_are_looked_up_on_demand() {
    let (mut pool, _) = sample();
    assert_eq!([providers(&mut pool, "/bin/sh"), providers(&mut pool, "/usr/bin/ed")], [[2], [3]]);
    pool.set_flag(PoolFlag::AddFileProvidesFiltered, true);
    assert_eq!(pool.add_file_provides().unwrap().len(), 2);
    assert_eq!(pool.deps(SolvableId::from_index(4), DepKind::Provides).len(), 1);
    assert_eq!(providers(&mut pool, "/usr/share/man"), [4]);
}

#[test]
fn only_unusual_paths_need_the_whole_file_lists() {
    let (mut pool, repo) = sample();
    let stub = add_stub(&mut pool, repo, FILES);
    assert_eq!((providers(&mut pool, "/bin/sh"), pool.check_file_lists()), (vec![2], Ok(())));
    assert_eq!((providers(&mut pool, "/opt/x"), pool.check_file_lists()), (vec![], Err(Error::NeedsLoad(stub))));
    assert_eq!(pool.add_file_provides(), Err(Error::NeedsLoad(stub)));

    pool.set_repodata_state(stub, RepodataState::Loading);
    let (mut batch, mut attributes) = (pool.batch_with(repo, LoadFlags::USE_LOADING).unwrap(), Attributes::default());
    attributes.add_file(FILES, batch.dir(b"/opt"), b"x");
    batch.write(SolvableId::from_index(3), &attributes);
    batch.commit();
    pool.set_repodata_state(stub, RepodataState::Ready);
    assert_eq!((providers(&mut pool, "/opt/x"), pool.check_file_lists()), (vec![3], Ok(())));
}

#[test]
fn clones_that_give_one_id_to_different_relations_share_no_answer() {
    let (mut first, _) = sample();
    let (shell, editor) = (first.intern("shell"), first.intern("editor"));
    first.index_providers();
    let mut second = first.clone();
    let either = first.relate(shell, RelKind::OR, editor).unwrap();
    assert_eq!(second.relate(shell, RelKind::WITH, editor).unwrap(), either);
    assert_eq!((first.providers(either).len(), second.providers(either).len()), (2, 0));
}

#[test]
fn what_a_clone_does_not_consider_stays_in_the_original() {
    let (mut original, _) = sample();
    let (shell, mut clone) = (original.intern("shell"), original.clone());
    clone.set_considered(Some(Default::default()));
    assert_eq!((clone.providers(shell).len(), original.providers(shell).len()), (0, 1));
}
