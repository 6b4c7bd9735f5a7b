//! What `lrgen parse` prints about one input.

mod derivation;
mod errors;
mod page;
mod trace;
mod tree;

pub use derivation::{Derivation, Order};
pub use page::{Forest, Page};

use super::input::{Input, Text};
use crate::spelling::Bare;

/// One input, with what it takes to print things about it.
pub struct View<'a> {
    pub bare: &'a Bare<'a>,
    pub text: &'a Text,
    pub input: &'a Input,
}

impl View<'_> {
    /// A token by its name; other text as it stands.
    pub fn word(&self, at: usize) -> String {
        match self.input.token(at) {
            Ok(token) => self.bare.token(token).to_owned(),
            Err(_) => self.text.excerpt(self.input.words[at].range.clone()),
        }
    }
}
