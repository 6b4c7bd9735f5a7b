//! The loop over a file's items, and going on after a syntax error.

use super::ast::{Located, Syntax};
use super::cursor::{Cursor, Read};
use super::directives::{self, DIRECTIVES};
use super::lexer::Kind;
use super::rules;
use crate::source::{Diagnostic, Diagnostics, Edit, Fix};

/// Adds items to `syntax` up to the next `%import`, whose path it returns.
pub fn read_until_import(
    cursor: &mut Cursor<'_>,
    syntax: &mut Syntax,
    diagnostics: &mut Diagnostics,
) -> Option<Located<String>> {
    while !cursor.at_end() {
        let first = cursor.at;
        match item(cursor, syntax) {
            Ok(None) => {}
            Ok(path) => return path,
            Err(error) => {
                diagnostics.push(error);
                skip_item(cursor, first, syntax);
            }
        }
    }
    None
}

fn item(cursor: &mut Cursor<'_>, syntax: &mut Syntax) -> Read<Option<Located<String>>> {
    let start = cursor.span();
    match cursor.directive() {
        Some("import") => {
            cursor.take_directive();
            let path = cursor.string("a path in quotes")?;
            cursor.end_item()?;
            return Ok(Some(path));
        }
        Some(name) if name != "inline" => directives::read(cursor, syntax)?,
        None if cursor.text(0) == "use" || (cursor.text(0), cursor.text(1)) == ("pub", "use") => {
            cursor.code_until(&[], "a path")?;
            cursor.end_item()?;
            syntax.uses.push(cursor.source(cursor.since(start)));
        }
        None if cursor.eat(b';') => {}
        _ => syntax.rules.push(rules::read(cursor)?),
    }
    Ok(None)
}

/// Moves past the faulty item that starts at word `first`, and notes the names in it.
fn skip_item(cursor: &mut Cursor<'_>, first: usize, syntax: &mut Syntax) {
    cursor.at = first;
    syntax.is_partial = true;
    let mut braces = 0usize;
    loop {
        match cursor.kind(0) {
            Some(Kind::Name) => {
                _ = syntax.unread_names.insert(cursor.text(0).trim_start_matches("r#").to_owned())
            }
            Some(Kind::Mark(b'{')) => braces += 1,
            Some(Kind::Mark(b'}')) => braces = braces.saturating_sub(1),
            _ => {}
        }
        let ended = cursor.is(0, b';');
        cursor.take();
        if cursor.at_end() || braces == 0 && (ended || cursor.starts_item()) {
            return;
        }
    }
}

impl Cursor<'_> {
    /// Whether the next word opens a line that looks like a new item.
    pub(super) fn starts_item(&self) -> bool {
        if !self.starts_line(0) {
            return false;
        }
        if let Some(name) = self.directive() {
            return DIRECTIVES.contains(&name);
        }
        if self.kind(0) != Some(Kind::Name) {
            return false;
        }
        let mut ahead = 1;
        while !self.starts_line(ahead) && !matches!(self.kind(ahead), Some(Kind::Mark(b'=' | b'{' | b';'))) {
            ahead += 1;
        }
        matches!(self.text(0), "pub" | "use") || self.is(ahead, b'=') && !self.is(ahead + 1, b'>')
    }

    pub(super) fn end_item(&mut self) -> Read<()> {
        if self.eat(b';') {
            Ok(())
        } else if self.starts_line(0) {
            let edits = vec![Edit { span: self.gap(), text: ";".into() }];
            Err(Diagnostic::error("missing `;`").at(self.gap()).fix(Fix { title: "add it".into(), edits }))
        } else {
            Err(self.expected("`;`"))
        }
    }
}
