//! Finds where a piece of the user's Rust ends.

use super::ast::Code;
use super::cursor::{Cursor, Read};
use super::lexer::Kind;
use crate::source::{Diagnostic, Span};

/// How deep brackets may nest in Rust code.
const MAX_BRACKETS: usize = 256;

impl Cursor<'_> {
    /// `{ … }`
    pub(super) fn block(&mut self) -> Read<Code> {
        if !self.is(0, b'{') {
            return Err(self.expected("`{`"));
        }
        let open = self.span();
        self.skip_brackets()?;
        Ok(self.source(Span { start: open.end, end: self.gap().end - 1, ..open }))
    }

    /// A type, pattern or path, up to one of `ends` outside all brackets.
    pub(super) fn code_until(&mut self, ends: &[u8], what: &str) -> Read<Code> {
        let (start, first) = (self.span(), self.at);
        let mut angles = 0usize;
        loop {
            match self.kind(0) {
                None | Some(Kind::Mark(b';' | b'%' | b'}' | b')' | b']')) => break,
                Some(Kind::Stray) => return Err(self.expected(what)),
                Some(Kind::Name) if self.kind(1) == Some(Kind::String) && self.text(0) == "as" => break,
                Some(Kind::Mark(mark)) if angles == 0 && ends.contains(&mark) => break,
                Some(Kind::Mark(b'(' | b'[' | b'{')) => self.skip_brackets()?,
                Some(Kind::Mark(b'-')) if self.is(1, b'>') => self.at += 2,
                Some(Kind::Mark(b'<')) => (angles, self.at) = (angles + 1, self.at + 1),
                Some(Kind::Mark(b'>')) => (angles, self.at) = (angles.saturating_sub(1), self.at + 1),
                Some(_) => self.at += 1,
            }
        }
        if self.at == first { Err(self.expected(what)) } else { Ok(self.source(self.since(start))) }
    }

    fn skip_brackets(&mut self) -> Read<()> {
        let mut open: Vec<(u8, Span)> = Vec::new();
        loop {
            match (self.kind(0), open.last()) {
                (Some(Kind::Mark(b'(' | b'[' | b'{')), _) if open.len() == MAX_BRACKETS => {
                    let message = format!("brackets nest more than {MAX_BRACKETS} deep");
                    return Err(Diagnostic::error(message).at(self.span()));
                }
                (Some(Kind::Mark(b'(')), _) => open.push((b')', self.span())),
                (Some(Kind::Mark(b'[')), _) => open.push((b']', self.span())),
                (Some(Kind::Mark(b'{')), _) => open.push((b'}', self.span())),
                (Some(Kind::Mark(found @ (b')' | b']' | b'}'))), Some(&(wanted, opening))) => {
                    if found != wanted {
                        let error = self.expected(&format!("`{}`", wanted as char));
                        return Err(error.label(opening, "to close this"));
                    }
                    open.pop();
                }
                (Some(Kind::Stray), _) => return Err(self.expected("Rust code")),
                (None, Some(&(_, opening))) => {
                    return Err(Diagnostic::error("this bracket is never closed").at(opening));
                }
                _ => {}
            }
            self.take();
            if open.is_empty() {
                return Ok(());
            }
        }
    }
}
