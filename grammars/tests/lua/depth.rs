//! No input overflows the stack of a test's thread, which is 2 MB, even unoptimised.

use lrgen_grammars::lua::{ExprKind, parse_chunk, recover_chunk};
use lrgen_runtime::ErrorKind;

use crate::returned;

/// What comes before and after the innermost `a`, once for each level.
const NESTS: [(&str, &str); 8] = [
    ("(", ")"),
    ("(", ").b + c"),
    ("{", "} + c"),
    ("not ", ""),
    ("a .. ", ""),
    ("f(", ") + c"),
    ("f{", "} + c"),
    ("function() for i = 1, 2, 3 do f() return ", " end end"),
];

fn nested((before, after): (&str, &str), levels: usize) -> String {
    format!("return {}a{}", before.repeat(levels), after.repeat(levels))
}

#[test]
fn long_chains_are_flat() {
    for link in ["+a", "*a-a", ".b", "()", "[1]:m''"] {
        let source = format!("return a{}", link.repeat(50_000));
        let links = match returned(&source).kind {
            ExprKind::Binary(_, operations) => operations.len(),
            ExprKind::Suffixed(_, suffixes) => suffixes.len(),
            _ => 0,
        };
        assert!(links >= 50_000, "{link}");
    }
    assert!(parse_chunk(&format!("if a then {} end", "elseif a then f() ".repeat(20_000))).is_ok());
}

#[test]
fn the_deepest_tree_can_be_dropped() {
    let levels: Vec<usize> = (0..5000).collect();
    for nest in NESTS {
        let refused = levels.partition_point(|&levels| parse_chunk(&nested(nest, levels)).is_ok());
        assert_eq!(parse_chunk(&nested(nest, refused)).unwrap_err().kind(), ErrorKind::TooDeep);
        // Recovery builds parts of the tree, and must not stack them deeper.
        assert!(!recover_chunk(&nested(nest, 3 * refused)).1.is_empty());
        // Lua stops at 200 levels, and counts each statement and each expression.
        assert!(refused > 200 / (1 + 2 * nest.0.matches("for").count()), "{nest:?}: {refused}");
    }
}
