//! Pictures of a grammar: its automaton for Graphviz, and one HTML page about all of it.

mod data;
pub mod dot;
mod drawing;
pub mod report;
mod sketch;
mod tracks;
pub mod walk;

pub use sketch::Sketch;

/// Text for HTML or SVG, in an element or in a quoted attribute.
fn markup(text: &str) -> String {
    railroad::svg::encode_minimal(text).into_owned()
}

/// Control characters as escapes, since no picture can show them.
fn visible(text: &str) -> String {
    text.chars().map(|it| if it.is_control() { it.escape_default().to_string() } else { it.into() }).collect()
}
