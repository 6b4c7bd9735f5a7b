//! Rust types, as text. lrgen never resolves them: equal spellings are one type.

use crate::source::Span;
use crate::syntax::ast::Code;
use crate::syntax::code_words;

/// Stands for the runtime's module in the types that lrgen composes, so that a `Vec` or `Option`
/// of the user's own cannot capture them. No Rust type contains it.
const RUNTIME: &str = "$::";

#[derive(Clone, Debug)]
pub struct Type {
    /// On one line, without comments.
    text: String,
    /// Where the user wrote exactly this text.
    pub origin: Option<Span>,
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text || self.key() == other.key()
    }
}

impl Type {
    fn composed(text: String) -> Self {
        Self { text, origin: None }
    }

    pub(super) fn unit() -> Self {
        Self::composed("()".into())
    }

    pub fn text(bytes: bool) -> Self {
        Self::composed(if bytes { "&'input [u8]" } else { "&'input str" }.into())
    }

    pub fn span() -> Self {
        Self::composed(format!("{RUNTIME}Span"))
    }

    pub(super) fn option(&self) -> Self {
        Self::composed(format!("{RUNTIME}Option<{}>", self.text))
    }

    pub(super) fn list(&self) -> Self {
        Self::composed(format!("{RUNTIME}Vec<{}>", self.text))
    }

    pub(super) fn made_static(&self) -> Self {
        Self::composed(self.text.replace("'input", "'static"))
    }

    /// One type stays itself.
    pub(super) fn tuple<'a>(parts: impl IntoIterator<Item = &'a Type>) -> Self {
        match parts.into_iter().collect::<Vec<_>>().as_slice() {
            [only] => (*only).clone(),
            parts => Self::composed(format!(
                "({})",
                parts.iter().map(|it| &*it.text).collect::<Vec<_>>().join(", ")
            )),
        }
    }

    /// A type as written, but for comments and line breaks.
    pub fn verbatim(code: &Code) -> Self {
        Self::rewrite(code, |_, _| None)
    }

    /// The type of a value. A rule's parameters stand for their arguments' types, and a
    /// lifetime that is left out is the input's.
    pub(super) fn of_value(code: &Code, parameters: &[(&str, &Type)]) -> Self {
        let mut signatures = Signatures::default();
        Self::rewrite(code, |word, [before, after]| match (word, signatures.step(word, before, after)) {
            ("'_", false) => Some("'input".into()),
            ("&", false) if !after.starts_with('\'') => Some("&'input ".into()),
            _ if before.ends_with("::") => None,
            _ => parameters.iter().find(|(name, _)| *name == word).map(|(_, ty)| ty.text.clone()),
        })
    }

    /// `replace` sees each word, and the text before and after it.
    fn rewrite(code: &Code, mut replace: impl FnMut(&str, [&str; 2]) -> Option<String>) -> Self {
        let (mut text, mut end) = (String::new(), 0);
        for word in code_words(&code.value) {
            if word.start > end && !text.is_empty() {
                text.push(' ');
            }
            let written = word.text(&code.value);
            let replacement = replace(written, [&text, code.value[word.end..].trim_start()]);
            text.push_str(replacement.as_deref().unwrap_or(written));
            end = word.end;
        }
        Self { origin: (text == code.value).then_some(code.span), text }
    }

    pub fn is_unit(&self) -> bool {
        self.text == "()"
    }

    pub(super) fn is_reference(&self) -> bool {
        self.text.starts_with('&')
    }

    /// In bytes.
    pub(super) fn size(&self) -> usize {
        self.text.len()
    }

    /// Equal for spellings that differ only in spaces.
    fn key(&self) -> String {
        self.text.replace(' ', "")
    }

    /// Like [`Type::key`], if each of the user's `standard` names means what it does in `std`.
    pub fn key_assuming(&self, standard: &[&str]) -> String {
        standard
            .iter()
            .fold(self.key(), |key, name| key.replace(&format!("{RUNTIME}{name}<"), &format!("{name}<")))
    }

    /// The type in Rust, where `runtime` is the path of the runtime's module with its `::`.
    pub fn spell(&self, runtime: &str) -> String {
        self.text.replace(RUNTIME, runtime)
    }

    /// Whether the two differ at most in who named `Vec`, `Option` or `Span`.
    pub(super) fn resembles(&self, other: &Self) -> bool {
        self.key().replace(RUNTIME, "") == other.key().replace(RUNTIME, "")
    }
}

/// Follows a type's words, to tell where Rust's own elision applies: in a function's signature.
#[derive(Default)]
struct Signatures {
    depth: usize,
    /// The depth of the `fn` or `Fn` whose signature is open.
    open_at: Option<usize>,
}

impl Signatures {
    /// Whether `word` is inside a signature.
    fn step(&mut self, word: &str, before: &str, after: &str) -> bool {
        let is_arrow = word == ">" && before.ends_with('-');
        if matches!(word, "," | ";" | "+" | ")" | "]" | ">") && !is_arrow {
            self.open_at.take_if(|depth| *depth == self.depth);
        }
        match word {
            "(" | "[" | "<" => self.depth += 1,
            ")" | "]" | ">" if !is_arrow => self.depth = self.depth.saturating_sub(1),
            "fn" | "Fn" | "FnMut" | "FnOnce" if after.starts_with('(') => {
                _ = self.open_at.get_or_insert(self.depth)
            }
            _ => {}
        }
        self.open_at.is_some()
    }
}
