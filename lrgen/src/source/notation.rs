//! The languages in which a grammar can be written. Only the command line reads the last two.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Lr,
    Yacc,
    Textbook,
}

impl Notation {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "lr" => Some(Self::Lr),
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" => Some(Self::Yacc),
            "bnf" | "txt" => Some(Self::Textbook),
            _ => None,
        }
    }
}
