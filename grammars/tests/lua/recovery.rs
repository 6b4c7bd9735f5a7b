//! What `recover_chunk` leaves in the tree.

use lrgen_grammars::lua::{StatementKind, recover_chunk};

#[test]
fn each_slip_is_reported_once_and_the_rest_is_kept() {
    let source = "if a f() end\nx = 3x\ny = 'open\nlocal z <static> = 1\nreturn x";
    let (block, errors) = recover_chunk(source);
    let places: Vec<&str> = errors.iter().map(|error| &source[error.span()]).collect();
    assert_eq!(places, ["f", "3x", "'open", "static"]);
    assert!(errors[0].to_string().starts_with("missing `then`"), "{}", errors[0]);
    let block = block.unwrap();
    assert!(matches!(block[0].kind, StatementKind::If { .. }));
    assert_eq!((block.len(), &source[block[4].span]), (5, "return x"));
}
