//! No input overflows the stack of a test's thread, which is 2 MB, even unoptimised.

use lrgen_grammars::sql::parse_script;
use lrgen_runtime::ErrorKind;

#[test]
fn long_chains_are_flat() {
    for link in [" + 1", " * 1 - 1 OR 1", " NOTNULL", " COLLATE a", " IN ()", " UNION SELECT 1", ";SELECT 1"]
    {
        assert!(parse_script(&format!("SELECT 1{}", link.repeat(20_000))).is_ok(), "{link}");
    }
    assert!(parse_script(&format!("SELECT * FROM t{}", " JOIN t".repeat(20_000))).is_ok());
}

#[test]
fn the_deepest_tree_can_be_cloned_and_dropped() {
    let levels: Vec<usize> = (0..1000).collect();
    for (start, before, after) in [
        ("SELECT ", "(", ") + 1"),
        ("SELECT ", "NOT ", ""),
        ("SELECT ", "f(", ") + 1"),
        ("SELECT ", "CASE ", " WHEN 1 THEN 1 END + 1"),
        ("SELECT ", "(SELECT ", ") + 1"),
        ("SELECT * FROM ", "(", ")"),
        ("SELECT * FROM ", "(SELECT * FROM ", ")"),
    ] {
        let nested = |levels| format!("{start}{}a{}", before.repeat(levels), after.repeat(levels));
        let refused = levels.partition_point(|&levels| parse_script(&nested(levels)).is_ok());
        assert_eq!(parse_script(&nested(refused)).unwrap_err().kind(), ErrorKind::TooDeep);
        assert!(refused > 100, "{before}: {refused}");
        let source = nested(refused - 1);
        let deepest = parse_script(&source).unwrap();
        assert!(deepest.clone() == deepest);
    }
}
