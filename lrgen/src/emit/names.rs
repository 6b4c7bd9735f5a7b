//! Rust names made from the grammar's own.

use crate::base::{FastMap, FastSet};
use crate::syntax::{Kind, words};

const MAX_WORDS: usize = 8;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn for \
    gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type typeof \
    unsafe unsized use virtual where while yield";

/// A user's identifier as Rust must spell it.
pub fn identifier(name: &str) -> String {
    if KEYWORDS.split(' ').any(|keyword| keyword == name) { format!("r#{name}") } else { name.to_owned() }
}

pub fn is_identifier(name: &str) -> bool {
    matches!(words(name)[..], [word] if word.kind == Kind::Name && word.text(name) == name)
        && !name.contains('#')
        && !matches!(name, "_" | "self" | "Self" | "super" | "crate")
}

fn mark_name(mark: char) -> &'static str {
    const NAMES: &str = "bang quote hash dollar percent amp tick lparen rparen star plus comma minus dot slash colon semi lt eq \
        gt question at lbracket backslash rbracket caret underscore backtick lbrace bar rbrace tilde";
    let position = ('!'..mark).filter(char::is_ascii_punctuation).count();
    NAMES.split(' ').nth(position).unwrap_or("mark")
}

/// The lower-case words of a symbol's name: `Sep1<HTTPHeader, ",">` has sep1, http, header, comma.
pub fn words_of(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut words: Vec<String> = Vec::new();
    let (mut quote, mut escaped, mut in_word) = (None, false, false);
    let all_marks = !name.contains(['"', '\'']) && !name.contains(char::is_alphanumeric);
    for (at, &letter) in letters.iter().enumerate() {
        let was_escaped = std::mem::take(&mut escaped);
        if letter.is_alphanumeric() && unicode_ident::is_xid_continue(letter) {
            let after_lower = at > 0 && !letters[at - 1].is_uppercase();
            let before_lower = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
            if !in_word || letter.is_uppercase() && (after_lower || before_lower) {
                words.push(String::new());
            }
            words.last_mut().into_iter().for_each(|word| word.extend(letter.to_lowercase()));
            in_word = true;
            continue;
        }
        match (quote, letter) {
            (None, '\'') if in_word => words.push("prime".into()),
            (None, '"' | '\'') => quote = Some(letter),
            (Some(_), '\\') if !was_escaped => escaped = true,
            (Some(closing), _) if letter == closing && !was_escaped => quote = None,
            (_, '_' | '-') if in_word => {}
            _ if (quote.is_some() || all_marks) && letter.is_ascii_punctuation() => {
                words.push(mark_name(letter).into())
            }
            (None, '+' | '*') => words.push("list".into()),
            _ => {}
        }
        in_word = false;
    }
    words
}

fn start_with_letter(name: String, prefix: &str) -> String {
    if name.starts_with(unicode_ident::is_xid_start) { name } else { format!("{prefix}{name}") }
}

pub fn snake(words: &[String]) -> String {
    words.join("_")
}

pub fn camel(words: &[String]) -> String {
    let capital = |word: &String| {
        word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
    };
    start_with_letter(words.iter().map(capital).collect(), "Symbol")
}

/// The names in use in one place.
#[derive(Clone, Default)]
pub struct Scope {
    taken: FastSet<String>,
    last_numbers: FastMap<String, usize>,
}

impl Scope {
    pub fn avoiding(taken: FastSet<String>) -> Self {
        Self { taken, ..Self::default() }
    }

    /// `wanted`, or that with a number after it.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !is_identifier(&name) || !self.taken.insert(name.clone()) {
            let number = self.last_numbers.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name =
                format!("{wanted}{}{number}", if wanted.starts_with(char::is_uppercase) { "" } else { "_" });
        }
        identifier(&name)
    }

    /// A function for an alternative, named by as few of its symbols as tell it apart.
    pub fn claim_function(&mut self, prefix: &str, owner: &str, symbols: &[&str]) -> String {
        let name = |symbols: &mut dyn Iterator<Item = &&str>| {
            let words = words_of(prefix).into_iter().chain(words_of(owner).into_iter().take(MAX_WORDS));
            let words: Vec<String> =
                words.chain(symbols.flat_map(|it| words_of(it)).take(MAX_WORDS)).collect();
            start_with_letter(snake(&words), "rule_")
        };
        let telling = symbols.iter().find(|symbol| symbol.starts_with('"')).or(symbols.first());
        let short = name(&mut telling.into_iter());
        if self.taken.contains(&short) { self.claim(&name(&mut symbols.iter())) } else { self.claim(&short) }
    }
}
