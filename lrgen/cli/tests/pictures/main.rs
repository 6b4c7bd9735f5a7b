//! `lrgen graph` and `lrgen report`.

mod browser;
#[path = "../common/mod.rs"]
pub mod common;
mod graph;
mod report;

/// Literals that mean something to HTML, to a script element or to Graphviz.
const AWKWARD: &str = r#"
/// <b>Not bold</b>
S = "</script><script>document.title = 'x'</script>" | "<!--" "<script>" | "&lt;" "\\N" "\"" "\n";
"#;
