//! Rich dependencies, and SUSE's old spellings.

use solv_core::building::Draft;
use solv_core::{DepKind, Pool, RelKind};
use solv_formats::{parse_rich_dependency, suse};

fn reprinted(text: &str) -> Option<String> {
    let mut pool = Pool::new();
    parse_rich_dependency(&mut pool, text.as_bytes()).ok().map(|dep| pool.display(dep).to_string())
}

#[test]
fn rich_dependencies_parse() {
    for text in ["(a or (b and c))", "(perl(A::B) >= 1:2 if b else c)", "(a with b with c)", "((a unless b) without c)"]
    {
        assert_eq!(reprinted(text).as_deref(), Some(text));
    }
    assert_eq!(reprinted("(( a  =>0:1 ))").unwrap(), "a >= 1");
    for text in
        ["a", "()", "(a", "(a) ", "(a or)", "(a or(b))", "(a or b and c)", "(a, b)", "(a >)", "(a if b else c if d)"]
    {
        assert_eq!(reprinted(text), None, "{text}");
    }
}

#[test]
fn chains_nest_to_the_right() {
    let mut pool = Pool::new();
    let dep = parse_rich_dependency(&mut pool, b"(a or b or c)").unwrap();
    assert_eq!(pool.operands(dep, RelKind::OR).unwrap().0, pool.intern("a"));
}

#[test]
fn depth_needs_no_stack() {
    assert_eq!(reprinted(&format!("{}a{}", "(".repeat(500_000), ")".repeat(500_000))).unwrap(), "a");
    assert_eq!(reprinted(&format!("{}a{}", "(a or ".repeat(500_000), ")".repeat(500_000))), None);
}

#[test]
fn suse_names_are_rewritten() {
    for (kind, name, meaning) in [
        (DepKind::Provides, "locale(p:de;fr)", "(p and (namespace:language(de) or namespace:language(fr)))"),
        (DepKind::Provides, "p:/usr/bin//", "namespace:splitprovides(p with /usr/bin)"),
        (DepKind::Provides, "perl(A::B)", ""),
        (DepKind::Supplements, "modalias(k:pci:v1*)", "(k and namespace:modalias(pci:v1*))"),
        (DepKind::Supplements, "modalias(pci:v1*)", "namespace:modalias(pci:v1*)"),
        (DepKind::Supplements, "packageand(a:pattern:b)", "(a and pattern:b)"),
        (DepKind::Supplements, "(a if filesystem(xfs))", "(a if namespace:filesystem(xfs))"),
        (DepKind::Conflicts, "otherproviders(x)", "namespace:otherproviders(x)"),
        (DepKind::Requires, "otherproviders(x)", ""),
    ] {
        let mut pool = Pool::new();
        let dep = parse_rich_dependency(&mut pool, name.as_bytes()).unwrap_or_else(|_| pool.intern(name));
        let rewritten = suse::rewrite_dep(&mut pool, kind, dep).unwrap();
        assert_eq!(rewritten.map(|dep| pool.display(dep).to_string()).unwrap_or_default(), meaning);
    }
}

#[test]
fn freshens_narrow_the_supplements() {
    let (mut pool, mut draft) = (Pool::new(), Draft::default());
    let [a, b, c] = ["a", "b", "c"].map(|name| pool.intern(name));
    suse::rewrite_package(&mut pool, &mut draft, &[a, b]).unwrap();
    assert_eq!(draft.deps(DepKind::Supplements), [a, b]);
    suse::rewrite_package(&mut pool, &mut draft, &[c]).unwrap();
    let &[both] = draft.deps(DepKind::Supplements) else { panic!("not one supplement") };
    assert_eq!(pool.display(both).to_string(), "((a or b) and c)");
}
