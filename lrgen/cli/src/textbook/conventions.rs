//! What books write that is not a symbol: `ε`, the end marker `$`, and the added start rule.

use std::collections::HashSet;

use lrgen::__stages::source::{Diagnostic, Diagnostics, Sources, Span};

use super::layout::Rule;
use super::pieces::{Kind, Piece};

const EMPTY: [&str; 11] =
    ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "epsilon", "Epsilon", "EPSILON", "%empty", "\\epsilon", "\\varepsilon"];

/// These are tokens when they have company, as in `λ x . E`.
const EMPTY_ALONE: [&str; 9] = ["λ", "Λ", "∈", "є", "Є", "Ɛ", "eps", "<empty>", "<epsilon>"];

pub fn is_empty_word(word: &str) -> bool {
    EMPTY.contains(&word) || EMPTY_ALONE.contains(&word)
}

pub fn apply(rules: &mut Vec<Rule>, names: &HashSet<String>, diagnostics: &mut Diagnostics) {
    for alternative in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        let alone = alternative.pieces.len() == 1;
        alternative.pieces.retain(|piece| match piece.text.as_str() {
            text if piece.kind == Kind::Quoted => !text.is_empty(),
            text => {
                names.contains(text) || !(EMPTY.contains(&text) || (alone && EMPTY_ALONE.contains(&text)))
            }
        });
    }
    drop_end_marker(rules);
    drop_added_start(rules, names);
    check_numbers(rules, diagnostics);
    check_extended_bnf(rules, diagnostics);
}

fn pieces(rules: &[Rule]) -> impl Iterator<Item = &Piece> {
    rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|alternative| &alternative.pieces)
}

/// Whether the first rule's name appears anywhere else.
fn start_recurs(rules: &[Rule]) -> bool {
    let mut others = pieces(rules).chain(rules[1..].iter().map(|rule| &rule.name));
    others.any(|piece| piece.is_name() && piece.text == rules[0].name.text)
}

/// `S → E $`, where nothing else can come after `$`.
fn drop_end_marker(rules: &mut [Rule]) {
    let is_marker = |piece: &Piece| piece.is_mark(&["$"]);
    let all_end =
        rules[0].alternatives.iter().all(|it| it.pieces.len() > 1 && it.pieces.last().is_some_and(is_marker));
    let markers = pieces(rules).filter(|piece| is_marker(piece)).count();
    if all_end && markers == rules[0].alternatives.len() && !start_recurs(rules) {
        rules[0].alternatives.iter_mut().for_each(|alternative| _ = alternative.pieces.pop());
    }
}

/// `S' → S` is the rule 0 that lrgen adds itself.
fn drop_added_start(rules: &mut Vec<Rule>, names: &HashSet<String>) {
    let [only] = &rules[0].alternatives[..] else { return };
    let [start] = &only.pieces[..] else { return };
    if start.is_name()
        && names.contains(&start.text)
        && rules[0].name.text == format!("{}'", start.text)
        && rules.get(1).is_some_and(|next| next.name.text == start.text)
        && !start_recurs(rules)
    {
        rules.remove(0);
    }
}

/// If the file numbers each alternative, its reader will take `r3` for the one that it calls 3.
fn check_numbers(rules: &[Rule], diagnostics: &mut Diagnostics) {
    let numbers = rules.iter().flat_map(|rule| &rule.alternatives).map(|it| it.number.as_ref());
    let numbers: Vec<_> = numbers.collect::<Option<_>>().unwrap_or_default();
    if let Some((ours, theirs)) = (1..).zip(numbers).find(|(ours, theirs)| *ours != theirs.value) {
        let warning = Diagnostic::warning("tables and traces number the rules from 1, in file order");
        diagnostics.push(warning.label(theirs.span, format!("they call this one {ours}")));
    }
}

/// In a grammar that quotes its tokens, a bare bracket or star is probably an operator.
fn check_extended_bnf(rules: &[Rule], diagnostics: &mut Diagnostics) {
    const OPERATORS: [&str; 6] = ["{", "[", "(", "*", "+", "?"];
    let count = |kind: Kind| pieces(rules).filter(|piece| piece.kind == kind).count();
    let all_brackets = |piece: &Piece| piece.is_mark(&OPERATORS) || piece.is_mark(&["}", "]", ")"]);
    if let Some(operator) = pieces(rules).find(|piece| piece.is_mark(&OPERATORS))
        && pieces(rules).filter(|piece| all_brackets(piece)).count() == count(Kind::Mark)
        && pieces(rules).any(|piece| piece.kind == Kind::Quoted && !["|", "->", "$"].contains(&&*piece.text))
    {
        let warning =
            format!("`{}` is read as a token: textbook notation has no EBNF operators", operator.text);
        let help = "quote it if it is a token; a `.lr` file has `X?`, `X*`, `X+` and groups";
        diagnostics.push(Diagnostic::warning(warning).at(operator.span).help(help));
    }
}

/// In `E → E // T` the slashes may have been meant as a token.
pub fn check_comments(
    sources: &Sources,
    comments: &[Span],
    names: &HashSet<String>,
    diagnostics: &mut Diagnostics,
) {
    for &comment in comments {
        let before = &sources.files[comment.file].text[..comment.start as usize];
        let follows_closely =
            before.strip_suffix(' ').is_some_and(|it| it.ends_with(|c: char| !c.is_whitespace()));
        let first_word = sources.text(comment).strip_prefix("//").and_then(|it| it.split_whitespace().next());
        if follows_closely && first_word.is_some_and(|word| names.contains(word)) {
            let warning = Diagnostic::warning("this is read as a comment").at(comment);
            diagnostics.push(warning.help("write `'//'` for a token, or put two spaces before a comment"));
        }
    }
}
