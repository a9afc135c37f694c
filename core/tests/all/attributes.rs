//! The attribute store: writing, lookups, batches and stubs.

use solv_core::building::{Draft, LoadFlags};
use solv_core::store::{Attributes, ChecksumKind, Entry, RepodataId, RepodataState, Subject, Value};
use solv_core::{DepKind, Error, Id, Pool, RepoId, SolvableId, known};

const SUMMARY: Id = known::SOLVABLE_SUMMARY;

pub fn draft(pool: &mut Pool, name: &str) -> Draft {
    let mut draft = Draft::default();
    let solvable = &mut draft.solvable;
    (solvable.name, solvable.evr, solvable.arch) = (pool.intern(name), pool.intern("2:1.0-3"), pool.intern("x86_64"));
    draft.provide_self(pool).unwrap();
    draft.attributes.set_str(SUMMARY, format!("about {name}"));
    draft
}

/// One package, `a`, with a summary in repodata 1.
fn sample() -> (Pool, RepoId, RepodataId, SolvableId) {
    let mut pool = Pool::new();
    let repo = pool.add_repo("main");
    let mut batch = pool.batch(repo);
    let mut package = draft(&mut batch, "a");
    let (id, repodata) = (batch.add(&mut package), batch.commit().unwrap());
    (pool, repo, repodata, id)
}

pub fn write(pool: &mut Pool, repodata: RepodataId, entry: Entry, change: impl FnOnce(&mut Attributes)) {
    pool.write_attributes(repodata, entry, |attributes, _| change(attributes)).unwrap();
}

/// Appends a stub that announces one key.
pub fn add_stub(pool: &mut Pool, repo: RepoId, key: Id) -> RepodataId {
    let parent = pool.add_repodata(repo, LoadFlags::empty()).unwrap();
    let handle = pool.new_handle(parent);
    write(pool, parent, Entry::Handle(handle), |stub| {
        stub.set_str(known::REPOSITORY_LOCATION, "elsewhere");
        stub.set_ids(known::REPOSITORY_KEYS, [key, known::REPOKEY_TYPE_STR]);
    });
    pool.add_structure(parent, Entry::Meta, known::REPOSITORY_EXTERNAL, handle).unwrap();
    pool.extend_repodata_to_repo(parent);
    pool.internalize(repo);
    pool.create_stubs(parent).unwrap();
    RepodataId { repo, number: parent.number + 1 }
}

fn text(pool: &Pool, subject: impl Into<Subject>, key: Id) -> Option<String> {
    pool.lookup_str(subject, key).unwrap().map(|text| text.to_string())
}

fn keys(pool: &Pool, repodata: RepodataId, id: SolvableId) -> Vec<Id> {
    pool.repodata(repodata).record(Entry::Solvable(id)).unwrap().values().map(|value| value.unwrap().0).collect()
}

#[test]
fn writes_show_only_when_internalized_and_only_in_their_clone() {
    let (mut pool, repo, repodata, a) = sample();
    let before = pool.clone();
    write(&mut pool, repodata, Entry::Solvable(a), |attributes| attributes.set_str(SUMMARY, "new"));
    assert_eq!(text(&pool, a, SUMMARY).unwrap(), "about a");
    pool.internalize(repo);
    assert_eq!(text(&pool, a, SUMMARY).unwrap(), "new");
    assert_eq!(text(&before, a, SUMMARY).unwrap(), "about a");
}

#[test]
fn the_newest_repodata_with_a_key_decides_alone() {
    let (mut pool, repo, first, a) = sample();
    let second = pool.add_repodata(repo, LoadFlags::empty()).unwrap();
    write(&mut pool, second, Entry::Solvable(a), |attributes| attributes.set_num(SUMMARY, u64::MAX));
    pool.internalize(repo);
    assert_eq!((text(&pool, a, SUMMARY), pool.lookup_num(a, SUMMARY)), (None, Ok(Some(u64::MAX))));
    pool.unset(a, SUMMARY);
    pool.internalize(repo);
    assert!(pool.lookup(a, SUMMARY).unwrap().is_none());
    assert_eq!(text(&pool, Subject::InRepodata(first, Entry::Solvable(a)), SUMMARY).unwrap(), "about a");
}

#[test]
fn keys_keep_their_place_unless_their_type_changes() {
    let (mut pool, repo, repodata, a) = sample();
    let (url, words, digest) = (known::SOLVABLE_URL, known::SOLVABLE_KEYWORDS, known::SOLVABLE_CHECKSUM);
    write(&mut pool, repodata, Entry::Solvable(a), |attributes| {
        attributes.set_num(url, 7);
        attributes.add_id(words, known::ARCH_SRC);
        attributes.set_checksum(digest, ChecksumKind::Md5, &[9; 16]);
        attributes.set_str(url, "a longer value than the number");
        attributes.add_id(words, known::ARCH_ALL);
    });
    pool.internalize(repo);
    assert_eq!(keys(&pool, repodata, a), [SUMMARY, url, words, digest]);
    assert_eq!(text(&pool, a, url).unwrap(), "a longer value than the number");
    assert_eq!(pool.lookup_ids(a, words).unwrap(), [known::ARCH_SRC, known::ARCH_ALL]);
    assert_eq!(pool.lookup_checksum(a, digest).unwrap(), Some((ChecksumKind::Md5, &[9; 16][..])));

    write(&mut pool, repodata, Entry::Solvable(a), |attributes| {
        attributes.set_void(SUMMARY);
        attributes.add_id(words, known::ARCH_ANY);
    });
    pool.internalize(repo);
    assert_eq!(keys(&pool, repodata, a), [url, words, digest, SUMMARY]);
    assert_eq!(pool.lookup_ids(a, words).unwrap(), [known::ARCH_ANY]);
}

#[test]
fn values_outlive_the_removal_of_garbage() {
    let (mut pool, repo, repodata, a) = sample();
    for round in 0..200 {
        write(&mut pool, repodata, Entry::Meta, |meta| meta.set_str(SUMMARY, format!("{round:>50000}")));
        pool.internalize(repo);
    }
    assert_eq!(text(&pool, repo, SUMMARY).unwrap().trim(), "199");
    assert_eq!(text(&pool, a, SUMMARY).unwrap(), "about a");
}

#[test]
fn structures_are_stored_as_they_stand_at_the_end() {
    let (mut pool, repo, repodata, _) = sample();
    let (key, outer, inner) = (known::REPOSITORY_REPOMD, pool.new_handle(repodata), pool.new_handle(repodata));
    pool.add_structure(repodata, Entry::Meta, key, outer).unwrap();
    pool.add_structure(repodata, Entry::Handle(outer), key, inner).unwrap();
    assert_eq!(pool.add_structure(repodata, Entry::Handle(inner), key, outer), Err(Error::NestedTooDeeply));
    write(&mut pool, repodata, Entry::Handle(inner), |attributes| attributes.set_num(SUMMARY, 5));
    pool.internalize(repo);

    let Ok(Some(Value::Structures(mut outers))) = pool.lookup(repo, key) else { panic!("no list") };
    let Ok(Some(Value::Structures(mut inners))) = outers.next().unwrap().get(key) else { panic!("no inner list") };
    assert_eq!(inners.next().unwrap().get(SUMMARY).unwrap().and_then(Value::as_num), Some(5));
    assert_eq!(pool.add_structure(repodata, Entry::Meta, key, outer), Err(Error::UnknownHandle));
}

#[test]
fn a_dropped_batch_leaves_no_trace() {
    for flags in [LoadFlags::empty(), LoadFlags::REUSE_REPODATA] {
        let (mut pool, repo, _, a) = sample();
        let mut batch = pool.batch_with(repo, flags).unwrap();
        let mut package = draft(&mut batch, "b");
        batch.write(a, &package.attributes);
        batch.add(&mut package);
        drop(batch);
        pool.internalize(repo);
        assert_eq!((pool.solvables().count(), pool.repo(repo).len(), pool.repodatas(repo).count()), (1, 1, 1));
        assert_eq!(text(&pool, a, SUMMARY).unwrap(), "about a");
        let successor = pool.add_solvable(repo);
        assert_eq!((successor.index(), text(&pool, successor, SUMMARY)), (3, None));
    }
}

#[test]
fn drafts_drop_repeats_and_put_in_markers() {
    for length in [3, 300] {
        let (mut pool, repo, ..) = sample();
        let deps: Vec<Id> = (0..length).map(|number| pool.intern(format!("dep{number}"))).collect();
        let mut package = Draft::default();
        package.deps_mut(DepKind::Requires).extend(deps.iter().chain(&deps));
        package.prerequires.extend([deps[0], deps[0]]);
        let mut batch = pool.batch(repo);
        let id = batch.add(&mut package);
        assert_eq!(batch.commit(), None);
        assert_eq!(pool.deps(id, DepKind::Requires), [&deps[1..], &[known::SOLVABLE_PREREQMARKER, deps[0]]].concat());
    }
}

#[test]
fn a_stub_asks_to_be_loaded_for_its_own_keys() {
    let (mut pool, repo, _, a) = sample();
    let stub = add_stub(&mut pool, repo, known::SOLVABLE_URL);
    assert_eq!(text(&pool, a, SUMMARY).unwrap(), "about a");
    assert_eq!(pool.lookup_id(a, known::SOLVABLE_URL), Err(Error::NeedsLoad(stub)));
    assert!(matches!(pool.batch_with(repo, LoadFlags::USE_LOADING), Err(Error::NoStubLoading)));

    let mut failed = pool.clone();
    failed.set_repodata_state(stub, RepodataState::Failed);
    assert_eq!((text(&failed, a, known::SOLVABLE_URL), text(&failed, repo, known::REPOSITORY_LOCATION)), (None, None));

    pool.set_repodata_state(stub, RepodataState::Loading);
    assert_eq!(text(&pool, Subject::InRepodata(stub, Entry::Meta), known::REPOSITORY_LOCATION).unwrap(), "elsewhere");
    let (mut batch, mut attributes) = (pool.batch_with(repo, LoadFlags::USE_LOADING).unwrap(), Attributes::default());
    attributes.set_str(known::SOLVABLE_URL, "loaded");
    batch.write(a, &attributes);
    assert_eq!(batch.commit(), Some(stub));
    pool.set_repodata_state(stub, RepodataState::Ready);
    assert_eq!(text(&pool, a, known::SOLVABLE_URL).unwrap(), "loaded");
}

#[test]
fn locations_and_sources_come_back_as_they_were_set() {
    for (location, source, derived) in [
        ("x86_64/a-1.0-3.x86_64.rpm", "a-1.0-3.src.rpm", true),
        ("pool/main/a.deb", "other-2-1.nosrc.rpm", false),
        ("plain.rpm", "just-a-name", false),
    ] {
        let (mut pool, repo, repodata, a) = sample();
        let package = *pool.solvable(a);
        let set = |attributes: &mut Attributes, pool: &mut Pool| {
            attributes.set_location(pool, &package, 2, location.as_bytes());
            attributes.set_source_package(pool, &package, source.as_bytes());
        };
        pool.write_attributes(repodata, Entry::Solvable(a), set).unwrap();
        pool.internalize(repo);
        assert_eq!(pool.lookup_location(a).unwrap(), Some((location.into(), 2)));
        assert_eq!(pool.lookup_source_package(a).unwrap().unwrap(), source);
        for key in [known::SOLVABLE_MEDIAFILE, known::SOLVABLE_SOURCENAME] {
            assert_eq!(pool.lookup_void(a, key), Ok(derived));
        }
    }
}

#[test]
fn build_times_decide_whether_packages_are_identical() {
    let (mut pool, repo, _, plain) = sample();
    let mut batch = pool.batch(repo);
    let [early, twin, late] = [(1, "x"), (1, "y"), (2, "x")].map(|(time, needed)| {
        let mut package = draft(&mut batch, "a");
        package.attributes.set_num(known::SOLVABLE_BUILDTIME, time);
        package.deps_mut(DepKind::Requires).push(batch.intern(needed));
        batch.add(&mut package)
    });
    batch.commit();
    assert_eq!([twin, late, plain].map(|other| pool.identical(early, other)), [true, false, false]);
}

#[test]
fn distinct_strings_are_found_afterwards() {
    let mut pool = Pool::new();
    let old = pool.intern("old");
    let ids = ["new", "old", "newer"].map({
        let mut distinct = pool.distinct();
        move |text| distinct.intern(text.as_bytes())
    });
    let snapshot = pool.clone();
    assert_eq!((ids[1], snapshot.find_str("new"), pool.intern("newer")), (old, Some(ids[0]), ids[2]));
    let in_tail = pool.intern("newest");
    drop(snapshot);
    pool.intern("last");
    assert_eq!((pool.find_str("newest"), pool.find_str("new")), (Some(in_tail), Some(ids[0])));
}
