//! A trace as JSON for `page/trace.js`, which replays the moves to grow the tree.

use lrgen::__stages::automaton::StateId;
use serde_json::{Value, json};

use super::visible;
use crate::parse::trace::{Move, Trace};
use crate::parse::view::View;

/// Input beyond the last move is shown only this far.
const MAX_UNREAD: usize = 100;

/// `error` is the rendered message if the input was not accepted.
pub fn data(view: &View, start: StateId, trace: &Trace, error: Option<String>) -> Value {
    let moves = trace.moves().iter().map(|next| match *next {
        Move::Shift { token, state } => json!(["shift", token.0, state.0]),
        Move::Reduce { alternative, state } => json!(["reduce", alternative.0, state.0]),
        Move::Accept => json!(["accept"]),
        _ => json!(["error"]),
    });
    let read = trace.moves().iter().filter(|next| matches!(next, Move::Shift { .. })).count();
    let words = view.input.words.iter().take(read + MAX_UNREAD);
    json!({
        "start": start.0,
        "words": words.map(|word| visible(&view.text.excerpt(word.range.clone()))).collect::<Value>(),
        "wordCount": view.input.words.len(),
        "moves": moves.collect::<Value>(),
        "moveCount": trace.steps(),
        "error": error,
    })
}
