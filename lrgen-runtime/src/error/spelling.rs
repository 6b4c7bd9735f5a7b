//! Words that nearly are keywords.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::Span;

/// A place where a keyword would have fitted. Its text is known only once the source is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suspect {
    /// It counts only if it holds one word, and after that nothing but white space.
    pub span: Span,
    pub keywords: Vec<&'static str>,
}

impl Suspect {
    pub fn help(&self, source: &[u8]) -> Option<String> {
        let word = source.get(self.span.range())?.trim_ascii_end();
        let near = self.keywords.iter().filter_map(|&keyword| Some((near_miss(word, keyword)?, keyword)));
        let (_, keyword) = near.min_by_key(|&(slips, _)| slips)?;
        Some(format!("did you mean `{keyword}` instead of `{}`?", String::from_utf8_lossy(word)))
    }
}

/// The number of slips that make `word` of `keyword`, if they are few for its length.
pub fn near_miss(word: &[u8], keyword: &str) -> Option<usize> {
    let keyword = keyword.as_bytes();
    if word == keyword || word.len().abs_diff(keyword.len()) > 2 {
        return None;
    }
    if !word.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return None;
    }
    let allowed = match word.len().max(keyword.len()) {
        // Every short name is one letter away from some short keyword.
        0..=2 => usize::from(word.iter().rev().eq(keyword)),
        3..=6 => 1,
        _ => 2,
    };
    (0..=allowed).find(|&slips| is_within(word, keyword, slips))
}

/// A slip is a letter added, dropped, replaced or swapped with the next. Case is free.
fn is_within(a: &[u8], b: &[u8], slips: usize) -> bool {
    let same = a.iter().zip(b).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() || slips == 0 {
        return a.len() + b.len() <= slips;
    }
    let swapped = a.len() > 1 && b.len() > 1 && [a[1], a[0]].eq_ignore_ascii_case(&b[..2]);
    let skips = [(1, 0), (0, 1), (1, 1)].into_iter().chain(swapped.then_some((2, 2)));
    skips.into_iter().any(|(in_a, in_b)| is_within(&a[in_a..], &b[in_b..], slips - 1))
}
