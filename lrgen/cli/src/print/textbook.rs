//! Writes textbook notation.

use std::collections::HashMap;

use lrgen::__stages::source::{Diagnostics, Sources};
use lrgen::__stages::syntax::ast::{Syntax, TokenRef};
use unicode_width::UnicodeWidthStr;

use super::{WIDTH, literal, spell, symbols};
use crate::quoted::c_quoted;

/// `arrow` is the one that the user writes. Tokens are quoted only where the user quoted them,
/// unless the reader's guesses would then make another grammar of the text.
pub fn textbook(syntax: &Syntax, arrow: &str) -> String {
    let plain = write(syntax, arrow, false);
    let mut sources = Sources::default();
    let file = sources.add("", plain);
    let reread = crate::textbook::read(&sources, file, &mut Diagnostics::default());
    if reread.is_ok_and(|reread| outline(&reread) == outline(syntax)) {
        return std::mem::take(&mut sources.files[file].text);
    }
    write(syntax, arrow, true)
}

fn outline(syntax: &Syntax) -> Vec<(&str, Vec<TokenRef>)> {
    let rules = syntax.rules.iter();
    rules
        .flat_map(|rule| rule.alternatives.iter().map(|it| (&*rule.name.value, symbols(it).collect())))
        .collect()
}

fn write(syntax: &Syntax, arrow: &str, quote_all: bool) -> String {
    let texts: HashMap<&TokenRef, &str> =
        syntax.tokens.iter().filter_map(|token| Some((&token.name.value, literal(token)?))).collect();
    let symbol = |symbol: &TokenRef| match (symbol, texts.get(symbol)) {
        (TokenRef::Literal(text), _) => c_quoted(text, '"'),
        (_, Some(text)) if quote_all => c_quoted(text, '"'),
        (TokenRef::Name(name), _) => name.clone(),
    };
    let column = syntax.rules.iter().map(|rule| rule.name.value.width()).max().unwrap_or(0).min(WIDTH / 4);
    let mut text = String::new();
    for rule in &syntax.rules {
        let padding = " ".repeat(column.saturating_sub(rule.name.value.width()));
        let head = format!("{}{padding} {arrow} ", rule.name.value);
        let bodies: Vec<String> = rule.alternatives.iter().map(|it| spell(it, "ε", symbol)).collect();
        let fits = head.width() + bodies.join(" | ").width() <= WIDTH;
        let separator = if fits { " | ".to_owned() } else { format!("\n{}| ", " ".repeat(head.width() - 2)) };
        text.extend([&head, &bodies.join(&separator), "\n"]);
    }
    text
}
