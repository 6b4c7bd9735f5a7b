//! Turns files, as editors save them, into text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// PostgreSQL's grammar, with its C actions, is about 0.5 MiB.
const MAX_FILE_BYTES: u64 = 16 << 20;

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| error.to_string())?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
    }
    Ok(bytes)
}

/// Decodes UTF-8 or UTF-16, drops a byte-order mark and makes every line end `\n`.
///
/// A byte from a legacy code page becomes U+FFFD. That is harmless in a comment; anywhere else
/// the reader refuses it, with the words of [`lookalike`].
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = match encoding(bytes) {
        Encoding::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
        Encoding::Utf16(unit) => utf16(bytes, unit)?,
        Encoding::Utf32 => return Err("it is UTF-32; save it as UTF-8".into()),
    };
    let text = text.trim_start_matches('\u{feff}');
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

enum Encoding {
    Utf8,
    /// With the way to read a unit.
    Utf16(fn([u8; 2]) -> u16),
    Utf32,
}

/// By the byte-order mark, or by the zero bytes of the first two characters.
fn encoding(bytes: &[u8]) -> Encoding {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Encoding::Utf32,
        [0xFF, 0xFE, ..] | [1..=127, 0, _, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, _, ..] => Encoding::Utf16(u16::from_be_bytes),
        _ => Encoding::Utf8,
    }
}

/// Whether it is UTF-16 or UTF-32.
pub fn is_wide(bytes: &[u8]) -> bool {
    !matches!(encoding(bytes), Encoding::Utf8)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).collect();
    let text = String::from_utf16(&units).ok().filter(|_| rest.is_empty());
    text.ok_or_else(|| "it starts as UTF-16 but is damaged; save it as UTF-8".into())
}

/// Names a character that word processors and wrong encodings put in, and says what to do.
pub fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{201c}' | '\u{201d}' | '\u{201e}' => ("a curly double quote", "replace it with a straight `\"`"),
        '\u{2018}' | '\u{2019}' => ("a curly single quote", "replace it with a straight `'`"),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a non-breaking space", "replace it with a plain space"),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a typographic space", "replace it with a plain space"),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => {
            ("an invisible zero-width character", "delete it")
        }
        '\u{2010}'..='\u{2015}' | '\u{2212}' => ("a typographic dash", "replace it with `-`"),
        '\u{fffd}' => {
            ("a byte that is not UTF-8", "the file seems to use a legacy code page; save it as UTF-8")
        }
        '\0' => ("a NUL byte", "the file seems to be binary; save it as UTF-8 text"),
        _ => return None,
    })
}
