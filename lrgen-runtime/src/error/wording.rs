//! The input's own text, and lists, as they appear in messages.

use alloc::format;
use alloc::string::String;

const MAX_QUOTED_CHARACTERS: usize = 40;

/// A character of the input, or a byte that is part of none.
pub type Unit = Result<char, u8>;

pub fn units(text: &[u8]) -> impl Iterator<Item = Unit> {
    text.utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().copied().map(Err)))
}

/// Appends `unit`, escaped if a terminal would obey it or show nothing.
pub fn push_escaped(out: &mut String, unit: Unit) {
    match unit {
        Ok(character) if is_hidden(character) => out.extend(character.escape_default()),
        Ok(character) => out.push(character),
        Err(byte) => out.push_str(&format!("\\x{byte:02x}")),
    }
}

fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(u32::from(character), 0xA0 | 0xAD | 0x61C | 0x200B | 0x200E | 0x200F | 0x2028..=0x202E | 0x2060..=0x2069 | 0xFEFF)
}

/// In backticks, and cut short.
pub fn quote(text: &[u8]) -> String {
    let mut units = units(&text[..text.len().min(4 * (MAX_QUOTED_CHARACTERS + 1))]);
    let mut quoted = String::from("`");
    units.by_ref().take(MAX_QUOTED_CHARACTERS).for_each(|unit| push_escaped(&mut quoted, unit));
    quoted + if units.next().is_some() { "…`" } else { "`" }
}

/// `a, b or c`; with more than `limit` items, `a, b or 5 more`.
pub fn list(items: &[impl AsRef<str>], limit: usize, conjunction: &str) -> String {
    let shown = if items.len() > limit { limit - 1 } else { items.len() };
    let more = (shown < items.len()).then(|| format!("{} more", items.len() - shown));
    let last = shown + usize::from(more.is_some());
    let mut text = String::new();
    for (index, item) in items[..shown].iter().map(AsRef::as_ref).chain(more.as_deref()).enumerate() {
        match index {
            0 => {}
            _ if index + 1 == last => text += &format!(" {conjunction} "),
            _ => text += ", ",
        }
        text += item;
    }
    text
}
