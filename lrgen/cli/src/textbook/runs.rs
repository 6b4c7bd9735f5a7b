//! Separates symbols that are run together, as in `S → aABe` and `E → E-T`.
//!
//! Only rules named by one capital, with any primes or digits, are looked for inside words. In
//! a grammar that puts spaces between its symbols, a word that could be a keyword stays whole.

use std::collections::HashSet;
use std::ops::Range;

use lrgen::__stages::source::{Diagnostic, Diagnostics};

use super::conventions::is_empty_word;
use super::layout::Rule;
use super::pasted::Text;
use super::pieces::{Kind, Piece};

/// Books print these as one token even where they run other symbols together.
const WHOLE_WORDS: [&str; 20] = [
    "id", "num", "int", "real", "float", "if", "then", "else", "while", "do", "begin", "end", "true",
    "false", "not", "and", "or", "var", "other", "digit",
];

/// A run of small letters that is this long is likelier a word than a row of tokens.
const WORD_LENGTH: usize = 4;

pub fn separate(rules: &mut [Rule], names: &HashSet<String>, text: &Text<'_>, diagnostics: &mut Diagnostics) {
    split_pieces(rules, |piece, before| at_marks(piece, before, names), text);

    let alternatives = || rules.iter().flat_map(|rule| &rule.alternatives);
    let words = || alternatives().flat_map(|it| &it.pieces).filter(|piece| is_unknown_word(piece, names));
    let is_spaced =
        alternatives().flat_map(|it| it.pieces.windows(2)).any(|pair| pair.iter().all(Piece::is_name));
    let runs = || words().map(|word| Run::new(&word.text, names));
    let is_compact = !is_spaced && runs().any(|run| run.holds_rules() && !run.is_capitalised_word());
    let letters: HashSet<char> = (runs().filter(|run| run.holds_rules() || run.word.len() == 1))
        .flat_map(|run| run.word.chars())
        .collect();

    let (mut told, mut doubted) = (false, false);
    let split = |piece: &Piece, _: Option<&Piece>| {
        let run =
            Some(piece).filter(|piece| is_unknown_word(piece, names)).map(|it| Run::new(&it.text, names))?;
        let is_word = run.word.len() >= WORD_LENGTH && !run.word.chars().all(|c| letters.contains(&c));
        let splits = if is_compact { run.holds_rules() || !is_word } else { run.is_plainly_symbols() };
        let symbols = run.symbols();
        let spaced = symbols.iter().map(|range| &run.word[range.clone()]).collect::<Vec<_>>().join(" ");
        let (word, help) =
            (run.word, "put spaces between symbols, and quotes around a token that is one word");
        if splits && symbols.len() > 1 && !std::mem::replace(&mut told, true) {
            let warning = Diagnostic::warning("symbols are run together, here and perhaps further on");
            diagnostics.push(warning.label(piece.span, format!("read as `{spaced}`")).help(help));
        } else if !splits && run.holds_rules() && !std::mem::replace(&mut doubted, true) {
            let warning =
                Diagnostic::warning(format!("`{word}` is read as one token, and not as `{spaced}`"));
            diagnostics.push(warning.at(piece.span).help(help));
        }
        splits.then_some(symbols)
    };
    split_pieces(rules, split, text);
}

fn is_unknown_word(piece: &Piece, names: &HashSet<String>) -> bool {
    piece.kind == Kind::Word && !names.contains(&piece.text) && !is_empty_word(&piece.text)
}

/// Replaces each piece with the parts that `parts` finds, given the piece and the one before it.
fn split_pieces(
    rules: &mut [Rule],
    mut parts: impl FnMut(&Piece, Option<&Piece>) -> Option<Vec<Range<usize>>>,
    text: &Text<'_>,
) {
    for alternative in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        for piece in std::mem::take(&mut alternative.pieces) {
            match parts(&piece, alternative.pieces.last()) {
                Some(ranges) => alternative.pieces.extend(ranges.into_iter().map(|it| piece.part(it, text))),
                None => alternative.pieces.push(piece),
            }
        }
    }
}

/// `E-T` is a difference and `id<T>` has brackets, unless rules have those very names.
fn at_marks(piece: &Piece, before: Option<&Piece>, names: &HashSet<String>) -> Option<Vec<Range<usize>>> {
    let word = piece.text.as_str();
    let splits = match piece.kind {
        _ if names.contains(word) => false,
        Kind::Word => {
            word.contains('-') && word.split('-').any(|part| names.contains(part) || part.len() == 1)
        }
        Kind::Angled => {
            names.contains(&word[1..word.len() - 1])
                && before.is_some_and(|it| it.is_name() && it.touches(piece))
        }
        _ => false,
    };
    let marks = word.match_indices(['-', '<', '>']).flat_map(|(at, _)| [at, at + 1]);
    let mut cuts: Vec<usize> = [0].into_iter().chain(marks).chain([word.len()]).collect();
    cuts.dedup();
    splits.then(|| cuts.windows(2).map(|pair| pair[0]..pair[1]).collect())
}

/// A word cut into short rule names and the stretches between them.
struct Run<'a> {
    word: &'a str,
    /// Each part, and whether it is a rule.
    parts: Vec<(Range<usize>, bool)>,
}

impl<'a> Run<'a> {
    fn new(word: &'a str, names: &HashSet<String>) -> Self {
        let mut parts: Vec<(Range<usize>, bool)> = Vec::new();
        let mut at = 0;
        while let Some(first) = word[at..].chars().next() {
            let rule = short_rule(&word[at..], names);
            let end = at + rule.unwrap_or(first.len_utf8());
            match parts.last_mut() {
                Some((stretch, false)) if rule.is_none() => stretch.end = end,
                _ => parts.push((at..end, rule.is_some())),
            }
            at = end;
        }
        Self { word, parts }
    }

    fn stretches(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().filter(|(_, is_rule)| !is_rule).map(|(range, _)| &self.word[range.clone()])
    }

    /// Whether it has a rule in it, and no capital that is not one.
    fn holds_rules(&self) -> bool {
        self.parts.iter().any(|&(_, is_rule)| is_rule)
            && self
                .stretches()
                .all(|stretch| !stretch.contains(|c: char| c.is_uppercase() || "_-'".contains(c)))
    }

    /// `True` or `Else`, beside a rule `T` or `E`.
    fn is_capitalised_word(&self) -> bool {
        self.word.chars().count() >= WORD_LENGTH && self.word.chars().skip(1).all(char::is_lowercase)
    }

    /// `aSb` or `TE'`, but not `Let` or `SET`.
    fn is_plainly_symbols(&self) -> bool {
        let is_capitals = self.word.len() > 2 && self.word.chars().all(char::is_uppercase);
        let is_keyword = ["If", "In", "Id", "Do", "Or", "Of", "To", "ID", "IF"].contains(&self.word);
        self.holds_rules()
            && !is_capitals
            && !is_keyword
            && self.stretches().all(|it| it.chars().count() == 1)
    }

    fn symbols(&self) -> Vec<Range<usize>> {
        let mut symbols: Vec<Range<usize>> = Vec::new();
        for (range, is_rule) in &self.parts {
            let part = &self.word[range.clone()];
            if *is_rule || WHOLE_WORDS.contains(&part) {
                symbols.push(range.clone());
                continue;
            }
            for (at, character) in part.char_indices().map(|(at, it)| (range.start + at, it)) {
                match symbols.last_mut() {
                    Some(last) if character == '\'' => last.end += 1,
                    _ => symbols.push(at..at + character.len_utf8()),
                }
            }
        }
        symbols
    }
}

/// The length of the longest short rule name that starts `rest`.
fn short_rule(rest: &str, names: &HashSet<String>) -> Option<usize> {
    const LONGEST_SUFFIX: usize = 4;
    let first = rest.chars().next().filter(|first| first.is_uppercase())?;
    let suffix = rest.char_indices().skip(1).take(LONGEST_SUFFIX);
    let suffix = suffix.take_while(|&(_, c)| c.is_numeric() || c == '\'' || c == '_');
    let ends = [first.len_utf8()].into_iter().chain(suffix.map(|(at, c)| at + c.len_utf8()));
    ends.filter(|&end| names.contains(&rest[..end])).last()
}
