//! The bytes of an input file, decoded.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use lrgen::__stages::source;

const MAX_INPUT_BYTES: u64 = 64 << 20;

const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;

/// Unlike a grammar, an input keeps its line ends: a generated lexer would see them too.
pub struct Text {
    /// What messages quote. Offsets in it are those of [`Text::bytes`].
    pub shown: String,
    /// Under `%input bytes`, the file itself.
    binary: Option<Vec<u8>>,
    /// Where bytes that are not UTF-8 were replaced, ascending.
    damage: Vec<usize>,
}

impl Text {
    /// Reads a file, or without one standard input. The error is a clause about it.
    pub fn read_bytes(path: Option<&Path>) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        let mut read = |source: &mut dyn Read| source.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes);
        let length = match path {
            Some(path) => File::open(path).and_then(|mut file| read(&mut file)),
            None => read(&mut io::stdin()),
        };
        if length.map_err(|error| error.to_string())? as u64 > MAX_INPUT_BYTES {
            return Err(format!("it is larger than the limit of {} MiB", MAX_INPUT_BYTES >> 20));
        }
        Ok(bytes)
    }

    pub(super) fn binary(bytes: Vec<u8>) -> Self {
        let shown = bytes.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { '?' }).collect();
        Self { shown, binary: Some(bytes), damage: Vec::new() }
    }

    pub(super) fn decode(bytes: Vec<u8>) -> Result<Self, String> {
        let mut text = Self { shown: String::new(), binary: None, damage: Vec::new() };
        if source::is_wide(&bytes) {
            text.shown = source::decode(&bytes)?;
            return Ok(text);
        }
        for chunk in bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes).utf8_chunks() {
            text.shown.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                text.damage.push(text.shown.len());
                text.shown.push(REPLACEMENT);
            }
        }
        Ok(text)
    }

    pub fn bytes(&self) -> &[u8] {
        self.binary.as_deref().unwrap_or(self.shown.as_bytes())
    }

    pub fn whole(&self) -> Range<usize> {
        0..self.shown.len()
    }

    /// Each line, without its line end.
    pub fn lines(&self) -> impl Iterator<Item = Range<usize>> {
        let end = if self.shown.contains('\n') { '\n' } else { '\r' };
        self.shown.split_inclusive(end).scan(0, move |next, line| {
            let start = std::mem::replace(next, *next + line.len());
            let line = line.strip_suffix(end).map_or(line, |line| line.strip_suffix('\r').unwrap_or(line));
            Some(start..start + line.len())
        })
    }

    /// The text of a word. Under `%input bytes`, what is not UTF-8 is escaped.
    pub fn slice(&self, range: Range<usize>) -> String {
        let chunks = self.bytes()[range].utf8_chunks();
        chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
    }

    /// The start of a word, fit for one line of a message or a table.
    pub fn excerpt(&self, range: Range<usize>) -> String {
        const MAX_CHARACTERS: usize = 40;
        let text = self.slice(range);
        let mut excerpt = String::new();
        for (index, character) in text.chars().enumerate() {
            match character {
                _ if index == MAX_CHARACTERS => return excerpt + "…",
                _ if character.is_control() => excerpt.extend(character.escape_debug()),
                _ => excerpt.push(character),
            }
        }
        excerpt
    }

    pub(super) fn first_damage(&self, range: Range<usize>) -> Option<Range<usize>> {
        let &at = self.damage.get(self.damage.partition_point(|&at| at < range.start))?;
        (at < range.end).then(|| at..at + REPLACEMENT.len_utf8())
    }
}
