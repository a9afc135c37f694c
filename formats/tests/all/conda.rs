use solv_core::building::LoadFlags;
use solv_core::{Action, Job, Pool, RepoId, Solver, SolverFlag, Target, known};
use solv_formats::{CondaFlags, Input, Result, add_conda};

use crate::support::{MAIN, damaged_copies, empty_pool, fixture, load, outline, plan, refusal};

fn read(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_conda(pool, repo, input, flags, CondaFlags::empty())
}

fn sample() -> String {
    std::fs::read_to_string(fixture("repodata.json")).unwrap()
}

fn with_options(options: CondaFlags) -> Pool {
    let mut pool = empty_pool();
    add_conda(&mut pool, MAIN, &mut Input::open(fixture("repodata.json")).unwrap(), LoadFlags::empty(), options)
        .unwrap();
    pool
}

fn locations(pool: &Pool) -> Vec<String> {
    pool.solvables().map(|id| pool.lookup_location(id).unwrap().unwrap().0.to_string()).collect()
}

#[test]
fn records_become_packages() {
    let pool = load(read, sample()).unwrap();
    assert_eq!(pool.dist_type(), solv_core::DistType::Conda);
    assert_eq!(
        outline(&pool)[1..],
        [
            "name editor; evr 2.0; provides editor = 2.0; requires words >=4,<5|(1.*,!=1.2) *; \
             requires spell ~=1.2 ^h.*$; requires libc; buildflavor py_0; buildversion 3; constrains theme 3*; \
             downloadsize 10; buildtime 1700000000; pkgid 00112233445566778899aabbccddeeff; mediadir linux-64; \
             mediafile editor-2.0-py_0.conda",
            "name words; evr 4; provides words = 4; buildflavor 0; buildversion 0; license Café \"libre\" à deux; \
             track_features slow; track_features big; buildtime 1700000000; mediadir linux-64; \
             mediafile words-4-0.tar.bz2",
        ]
    );
}

#[test]
fn the_conda_file_wins_in_either_order_and_a_late_subdir_only_fills_in() {
    let text = r#"{"packages.conda": [{"name": "a", "fn": "a.conda", "subdir": "noarch"}],
        "packages": {"b.tar.bz2": {"name": "b"}, "a.tar.bz2": {"name": "a"}}, "info": {"subdir": "win-64"}}"#;
    assert_eq!(locations(&load(read, text).unwrap()), ["noarch/a.conda", "win-64/b.tar.bz2"]);
    assert_eq!(locations(&with_options(CondaFlags::ONLY_TAR_BZ2))[0], "linux-64/editor-2.0-py_0.tar.bz2");
}

#[test]
fn signature_data_is_the_json_without_white_space() {
    let pool = with_options(CondaFlags::WITH_SIGNATURES);
    let data: Vec<_> = pool.solvables().map(|id| pool.lookup_str(id, known::SOLVABLE_SIGNATUREDATA).unwrap()).collect();
    let [None, Some(text)] = &data[..] else { panic!("{data:?}") };
    assert!(
        text.starts_with(br#"{"info":{"name":"words","version":"4","build":"0","build_number":0,"license":"Caf\u"#)
    );
    assert!(text.ends_with(br#""md5":"short"},"signatures":{"key":{"signature":"a b"}}}"#));
}

#[test]
fn a_block_may_end_anywhere() {
    let (text, block_len) = (sample(), 256 << 10);
    let clean = outline(&load(read, &text).unwrap());
    let crlf = text.replace('\n', "\r\n");
    for inside in (0..crlf.len()).step_by(7) {
        let padded = format!("\u{feff}{}{}", " ".repeat(block_len - inside), crlf.trim_end());
        assert_eq!(outline(&load(read, padded).unwrap()), clean, "{inside}");
    }
}

#[test]
fn faults_are_named() {
    let record = |members: &str| format!("{{\"packages\": {{\n\"a.conda\": {{{members}}}}}}}");
    for (text, message) in [
        (record(r#""name": "a","#), "line 2: bad JSON: trailing comma"),
        (
            record(&format!(r#""depends": [{}"b"]"#, r#""a", "#.repeat(600_000))),
            "line 2: expected a value of at most 1 MiB",
        ),
        (record(r#""name": "a""#) + "{}", "line 2: expected the end of the file, found '{}'"),
        (r#"{"info": {"subdir": "a", "subdir": "b"}}"#.into(), "line 1: subdir mismatch: 'a' and 'b'"),
        (r#"{"name": "x"}"#.into(), "this is not a repodata.json: it has neither 'info' nor 'packages'"),
        ("<html>".into(), "line 1: expected a JSON object, found '<html>'"),
    ] {
        let refusal = refusal(read, text);
        assert!(refusal.starts_with(&format!("test: {message}")), "{refusal}");
    }
    assert!(refusal(read, b"{\"packages\": [{\"name\": \"caf\xe9\"}]}").contains("invalid unicode"));
    assert!(refusal(read, format!("{{\"info\": {}", "[".repeat(100_000))).contains("recursion limit"));
}

#[test]
fn a_cut_or_damaged_file_leaves_nothing_behind() {
    let text = sample();
    for len in 0..text.trim_end().len() {
        refusal(read, &text.as_bytes()[..len]);
    }
    let refused = damaged_copies(text.as_bytes(), 300).filter(|copy| load(read, copy).is_err());
    assert!(refused.inspect(|copy| _ = refusal(read, copy)).count() > 100);
}

#[test]
fn an_index_may_have_no_records() {
    for text in ["{}", r#"{"info": {}}"#, r#"{"repodata_version": 1, "removed": []}"#] {
        assert_eq!(load(read, text).unwrap().repo(MAIN).len(), 0);
    }
}

/// A channel of records in short: `name version; "member": value`.
fn channel(records: &[&str]) -> Pool {
    let record = |short: &&str| {
        let (head, members) = short.split_once("; ").unwrap_or((short, r#""size": 1"#));
        let (name, version) = head.split_once(' ').unwrap();
        format!(r#""{name}-{version}-0": {{"name": "{name}", "version": "{version}", {members}}}"#)
    };
    let records: Vec<_> = records.iter().map(record).collect();
    load(read, format!(r#"{{"info": {{"subdir": "noarch"}}, "v3": {{"conda": {{{}}}}}}}"#, records.join(","))).unwrap()
}

#[test]
fn records_of_the_v3_section_get_their_extension() {
    assert_eq!(locations(&channel(&["a 1"])), ["noarch/a-1-0.conda"]);
}

#[test]
fn a_conditional_dependency_counts_when_its_condition_holds() {
    let app = r#"app 1; "depends": ["python", "backport[when=\"python <3.11 or (old and python 3.11.*)\"]"]"#;
    let mut pool = channel(&[app, "python 3.10", "python 3.11", "backport 1", "old 1"]);
    assert_eq!(plan(&mut pool, &["app"]), "app-1 python-3.11");
    assert_eq!(plan(&mut pool, &["app", "python 3.10"]), "app-1 backport-1 python-3.10");
    assert_eq!(plan(&mut pool, &["app", "python 3.11", "old"]), "app-1 backport-1 old-1 python-3.11");
}

#[test]
fn extras_bring_their_dependencies() {
    let lib = r#"lib 1; "extra_depends": {"fast": ["speedup"], "all": ["lib[extras=[fast]]", "docs"]}"#;
    let mut pool = channel(&[lib, r#"app 1; "depends": ["lib[extras=[fast]]"]"#, "speedup 1", "docs 1"]);
    assert_eq!(plan(&mut pool, &["lib"]), "lib-1");
    assert_eq!(plan(&mut pool, &["app"]), "app-1 lib-1 speedup-1");
    assert_eq!(plan(&mut pool, &["lib[extras=[all]]"]), "docs-1 lib-1 speedup-1");
}

#[test]
fn flags_choose_among_builds() {
    let mut pool = channel(&[r#"lib 1; "flags": ["cuda", "blas:mkl"]"#, r#"lib 2; "flags": ["blas:open"]"#, "lib 3"]);
    for (spec, right) in [("lib", "lib-3"), ("lib[flags=[cuda]]", "lib-1"), ("lib[flags=['blas:*']]", "lib-2")] {
        assert_eq!(plan(&mut pool, &[spec]), right);
    }
}

/// Which of these variants of `app` is chosen, without and with native choices. Each is a build and its members.
fn chosen_variants(variants: &[(&str, &str)]) -> [String; 2] {
    let record = |name: &str, version: &str, build: &str, members: &str| {
        format!(
            r#""{name}-{version}-{build}.conda": {{"name": "{name}", "version": "{version}", "build": "{build}", {members}}}"#
        )
    };
    let mut records: Vec<_> = variants.iter().map(|(build, members)| record("app", "1", build, members)).collect();
    for (name, version) in ["a", "b", "c"].into_iter().flat_map(|name| [(name, "1"), (name, "2")]) {
        records.push(record(name, version, "0", r#""size": 1"#));
    }
    records.push(record("a", "3", "0", r#""track_features": "debug""#));
    let mut pool = load(read, format!(r#"{{"packages.conda": {{{}}}}}"#, records.join(","))).unwrap();
    let jobs = [Job::new(Action::Install, Target::Name(pool.intern("app")))];
    [false, true].map(|is_native| {
        let mut solver = Solver::new(&pool);
        solver.set_flag(SolverFlag::NativeChoices, is_native);
        let outcome = solver.solve(&pool, &jobs).unwrap();
        variants[pool.solvables().position(|id| outcome.is_chosen(id)).unwrap()].0.to_owned()
    })
}

#[test]
fn variants_rank_by_what_they_allow_and_then_by_age() {
    let newer = [("old", r#""depends": ["a <2"], "timestamp": 9"#), ("new", r#""depends": ["a <3"], "timestamp": 1"#)];
    assert_eq!(chosen_variants(&newer), ["new", "new"]);
    let plain = [("debug", r#""depends": ["a 3"]"#), ("plain", r#""depends": ["a 1"]"#)];
    assert_eq!(chosen_variants(&plain), ["plain", "plain"]);
    let later = [("z", r#""timestamp": 1"#), ("m", r#""timestamp": 3"#), ("a", r#""timestamp": 2"#)];
    assert_eq!(chosen_variants(&later), ["m", "m"]);
    let split = [("first", r#""depends": ["a 2", "b 1", "c 1"]"#), ("most", r#""depends": ["a 1", "b 2", "c 2"]"#)];
    assert_eq!(chosen_variants(&split), ["most", "first"]);
}

#[test]
fn natively_the_dependency_written_first_gets_its_newest_version() {
    for (first, second) in [("a", "z"), ("z", "a")] {
        let record = |name: &str, version: u32, depends: &str| {
            format!(r#"{{"name": "{name}", "version": "{version}", "depends": [{depends}]}}"#)
        };
        let records = [
            record("app", 1, &format!(r#""{first}", "{second}""#)),
            record("a", 1, ""),
            record("a", 2, r#""shared 1""#),
            record("z", 1, ""),
            record("z", 2, r#""shared 2""#),
            record("shared", 1, ""),
            record("shared", 2, ""),
        ];
        let mut pool = load(read, format!(r#"{{"packages": [{}]}}"#, records.join(","))).unwrap();
        let jobs = [Job::new(Action::Install, Target::Name(pool.intern("app")))];
        let mut solver = Solver::new(&pool);
        solver.set_flag(SolverFlag::NativeChoices, true);
        let outcome = solver.solve(&pool, &jobs).unwrap();
        let chosen = pool.solvables().filter(|&id| outcome.is_chosen(id));
        let chosen: Vec<_> = chosen.map(|id| pool.display(id).to_string()).collect();
        assert!(chosen.contains(&format!("{first}-2")) && chosen.contains(&format!("{second}-1")), "{chosen:?}");
    }
}
