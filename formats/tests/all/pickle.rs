//! Whole pools as bytes.

use std::fs;

use solv_core::building::LoadFlags;
use solv_core::store::{Entry, RepodataState};
use solv_core::{Action, DistType, Id, Job, JobFlags, Pool, PoolFlag, SolvableId, Target, known};
use solv_formats::{Input, add_debpackages, pool_from_bytes, pool_to_bytes, read_image, write_image};

use crate::debian::PACKAGES;
use crate::rpmmd::{DOCUMENT, PRIMARY};
use crate::support::{MAIN, content, damaged_copies, fixture, load, random_pool};

/// A pool with holes, interleaved repositories, a stub, and all settings.
fn sample() -> Pool {
    let mut pool = load(PRIMARY, DOCUMENT).unwrap();
    pool.set_dist_type(DistType::Haiku);
    let [removed, system, last] = [pool.add_repo("removed"), pool.add_unnamed_repo(), pool.add_repo("last")];
    add_debpackages(&mut pool, system, &mut Input::new("test", PACKAGES.as_bytes()), LoadFlags::LOCAL_POOL).unwrap();
    let ids = [removed, MAIN, last].map(|repo| pool.add_solvable(repo));
    [removed, last].into_iter().for_each(|repo| pool.remove_repo(repo, false));
    pool.add_file_provides().unwrap();
    let stub = pool.add_repodata(system, LoadFlags::empty()).unwrap();
    pool.write_attributes(stub, Entry::Meta, |meta, _| meta.set_str(known::REPOSITORY_LOCATION, "there")).unwrap();
    pool.internalize(system);
    pool.set_repodata_state(stub, RepodataState::Stub);

    pool.set_installed(Some(system));
    pool.set_priority(MAIN, -7);
    pool.set_subpriority(system, 3);
    pool.set_arch("x86_64");
    pool.set_flag(PoolFlag::ObsoleteUsesProvides, true);
    pool.set_considered(Some([ids[1]].into_iter().collect()));
    pool.add_vendor_class(vec!["a*".into(), "!b".into()]);
    pool.set_namespace_providers(known::NAMESPACE_LANGUAGE, known::ARCH_ALL, vec![SolvableId::SYSTEM]).unwrap();
    let targets = [Target::All, Target::OneOf([ids[1]].into()), Target::Repo(system), Target::Name(known::ARCH_ANY)];
    let actions = [Action::Lock, Action::Unknown(200), Action::Noop, Action::ExcludeFromWeak];
    pool.set_jobs(
        actions.into_iter().zip(targets).map(|(a, target)| Job::new(a, target).with(JobFlags::WEAK)).collect(),
    );
    pool
}

fn state(pool: &Pool) -> Vec<String> {
    let mut state = vec![
        format!("{:?}", (pool.solvables().collect::<Vec<_>>(), pool.solvable_limit(), pool.repo_limit())),
        format!("{:?}", (pool.chosen_dist_type(), pool.arch_policy(), pool.installed(), pool.jobs())),
        format!("{:?}", (PoolFlag::ALL.map(|flag| pool.flag(flag)), pool.vendor_classes(), pool.paths_on_demand())),
        format!("{:?}", pool.considered().map(|set| set.iter().collect::<Vec<_>>())),
        format!("{:?}", pool.namespace_answers().collect::<Vec<_>>()),
    ];
    let mut readable = pool.clone();
    for id in pool.repos() {
        let repo = pool.repo(id);
        state.push(format!("{:?}", (id, repo.name(), repo.priority(), repo.subpriority(), pool.first_repodata(id))));
        for (repodata_id, repodata) in pool.repodatas(id) {
            state.push(format!("{:?}", (repodata.state(), repodata.range(), repodata.has_local_pool())));
            readable.set_repodata_state(repodata_id, RepodataState::Ready);
        }
        state.extend(content(&readable, id).concat());
    }
    state
}

#[test]
fn a_copy_has_the_same_ids_and_content() {
    for original in (0..30).map(|seed| random_pool(seed, 20)).chain([sample(), Pool::new()]) {
        let copy = pool_from_bytes(&pool_to_bytes(&original).unwrap()).unwrap();
        assert!(state(&copy) == state(&original));
        assert_eq!((copy.string_limit(), copy.relation_limit()), (original.string_limit(), original.relation_limit()));
        for id in (1..original.string_limit() as u32).map(Id::from_raw) {
            assert_eq!(copy.find_str(original.str(id)), Some(id));
        }
    }
}

/// This file was written by the first release. It must stay readable, and must never be made anew.
#[test]
fn format_1_is_still_read() {
    assert_eq!(state(&pool_from_bytes(&fs::read(fixture("format-1.pool")).unwrap()).unwrap()), state(&sample()));
}

#[test]
fn damage_and_later_formats_are_refused() {
    let mut bytes = pool_to_bytes(&sample()).unwrap();
    assert!((0..bytes.len()).step_by(7).all(|len| pool_from_bytes(&bytes[..len]).is_err()));
    assert!(damaged_copies(&bytes, 300).all(|copy| copy == bytes || pool_from_bytes(&copy).is_err()));
    bytes[8] = 99;
    assert!(pool_from_bytes(&bytes).err().unwrap().to_string().contains("later release"));
}

#[test]
fn damage_under_a_right_checksum_is_refused_or_usable() {
    let bytes = pool_to_bytes(&sample()).unwrap();
    // The predefined strings fill the front.
    let (front, back) = bytes[..bytes.len() - 4].split_at(bytes.len() - 900);
    let loaded = damaged_copies(back, 1000).filter_map(|back| {
        let (copy, mut crc) = ([front, &back].concat(), flate2::Crc::new());
        crc.update(&copy);
        pool_from_bytes(&[&copy[..], &crc.sum().to_be_bytes()].concat()).ok()
    });
    assert!((10..900).contains(&loaded.inspect(|pool| _ = state(pool)).count()));
}

fn from_image(bytes: &[u8]) -> solv_formats::Result<Pool> {
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, bytes)?;
    read_image(file.as_file())
}

#[test]
fn an_image_has_the_same_ids_and_content() {
    for mut original in (0..10).map(|seed| random_pool(seed, 20)).chain([sample(), Pool::new()]) {
        let (mut bytes, before) = (Vec::new(), state(&original));
        write_image(&mut original, &mut bytes).unwrap();
        let mut copy = from_image(&bytes).unwrap();
        assert!(state(&copy) == before && state(&original) == before);
        for id in (1..original.string_limit() as u32).map(Id::from_raw) {
            assert_eq!(copy.intern(original.str(id)), id);
        }
    }
}

#[test]
fn a_damaged_image_is_refused() {
    let mut bytes = Vec::new();
    write_image(&mut sample(), &mut bytes).unwrap();
    assert!((0..bytes.len()).step_by(301).all(|len| from_image(&bytes[..len]).is_err()));
    assert!(damaged_copies(&bytes, 200).all(|copy| copy.starts_with(&bytes) || from_image(&copy).is_err()));
}
