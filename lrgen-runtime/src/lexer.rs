//! The built-in lexer: logos, with modes and `%scan` on top.

use alloc::string::String;
use alloc::vec::Vec;

use logos::Logos;

use crate::Span;
use crate::input::{Payload, Source};
use crate::tables::END;

/// Implemented by the generated enum of the main mode.
pub trait Lexicon<'input>: Logos<'input, Extras = (), Source: 'static> + Clone {
    /// The number after the last token's.
    const INVALID: usize;
    /// A match numbered `INVALID + 1 + i` has effect `i`.
    const EFFECTS: &'static [Effect<Self::Source>] = &[];

    /// The number of the next match in `mode`, or `None` at the end.
    fn next_match(lexer: &mut logos::Lexer<'input, Self>, mode: usize) -> Option<usize>;

    /// Passes over what is skipped only at the start of the input.
    #[inline(always)]
    fn skip_start(_lexer: &mut logos::Lexer<'input, Self>) {}
}

/// Given a match and the input after it, says how many more bytes belong to the match.
type Scan<Text> = fn(&Text, &Text) -> Result<usize, &'static str>;

/// What a match does besides giving a token.
#[derive(Debug)]
pub struct Effect<Text: ?Sized> {
    /// `None` skips it.
    pub token: Option<usize>,
    pub switch: Option<Switch>,
    pub scan: Option<Scan<Text>>,
}

#[derive(Clone, Copy, Debug)]
pub enum Switch {
    Push(usize),
    /// Pushes a mode that the input must not end in.
    Enclose(usize),
    Pop,
}

/// Makes the choice of `number` a branch that is never taken, rather than a step of every token.
#[cold]
#[inline(never)]
pub fn rarely(number: usize) -> usize {
    number
}

/// Takes the next match by the patterns of another mode.
#[inline]
pub fn read_as<'input, Main, Mode>(
    lexer: &mut logos::Lexer<'input, Main>,
) -> Option<Result<Mode, Mode::Error>>
where
    Main: Logos<'input, Extras = ()> + Clone,
    Mode: Logos<'input, Extras = (), Source = Main::Source>,
{
    let mut other = lexer.clone().morph::<Mode>();
    let found = other.next();
    *lexer = other.morph();
    found
}

pub struct Lexer<'input, Main: Logos<'input>> {
    inner: logos::Lexer<'input, Main>,
    /// Those entered from the main mode.
    modes: Vec<usize>,
    /// The outermost [`Switch::Enclose`] still open: how many modes are below it, and its span.
    enclosure: Option<(usize, Span)>,
    complaint: Option<&'static str>,
}

impl<'input, Main, Text> Lexer<'input, Main>
where
    Main: Lexicon<'input, Source = Text>,
    Text: logos::Source<Slice<'input> = &'input Text> + ?Sized + 'static,
{
    #[inline(always)]
    pub fn new(input: &'input Text) -> Self {
        let mut inner = logos::Lexer::new(input);
        Main::skip_start(&mut inner);
        Self { inner, modes: Vec::new(), enclosure: None, complaint: None }
    }

    /// Gives the token, or `None` to skip the match.
    fn apply(&mut self, effect: &Effect<Text>) -> Option<(usize, &'input Text, Span)> {
        if let Some(scan) = effect.scan {
            let (opening, rest) = (self.matched(Main::INVALID), self.inner.remainder());
            match scan(opening.1, rest) {
                Ok(length) if length <= rest.len() && rest.is_boundary(length) => self.inner.bump(length),
                failure => {
                    // Going on after the opening could scan the same text again and again.
                    self.inner.bump(rest.len());
                    self.complaint =
                        Some(failure.err().unwrap_or("`%scan` did not end at a character of the input"));
                    return Some(opening);
                }
            }
        }
        match effect.switch {
            Some(Switch::Push(mode)) => self.modes.push(mode),
            Some(Switch::Enclose(mode)) => {
                self.enclosure.get_or_insert((self.modes.len(), self.inner.span().into()));
                self.modes.push(mode);
            }
            Some(Switch::Pop) if self.modes.pop().is_none() => {
                self.complaint = Some("nothing is open for this to close");
                return Some(self.matched(Main::INVALID));
            }
            _ => _ = self.enclosure.take_if(|(below, _)| *below >= self.modes.len()),
        }
        effect.token.map(|token| self.matched(token))
    }

    #[inline(always)]
    fn matched(&self, kind: usize) -> (usize, &'input Text, Span) {
        (kind, self.inner.slice(), self.inner.span().into())
    }
}

impl<'input, Main, Text> Source for Lexer<'input, Main>
where
    Main: Lexicon<'input, Source = Text>,
    Text: logos::Source<Slice<'input> = &'input Text> + ?Sized + 'static,
    &'input Text: Payload,
{
    type Token = &'input Text;

    #[inline(always)]
    fn read(&mut self, _: usize) -> (usize, &'input Text, Span) {
        loop {
            let mode = if Main::EFFECTS.is_empty() { 0 } else { self.modes.last().copied().unwrap_or(0) };
            let number = Main::next_match(&mut self.inner, mode).unwrap_or_else(|| rarely(END));
            if !Main::EFFECTS.is_empty()
                && number == END
                && let Some((_, opener)) = self.enclosure.take()
            {
                self.complaint = Some("this is never closed");
                return (
                    Main::INVALID,
                    self.inner.source().slice(opener.range()).unwrap_or(self.inner.slice()),
                    opener,
                );
            }
            if Main::EFFECTS.is_empty() || number <= Main::INVALID {
                return self.matched(number);
            }
            if let Some(token) = self.apply(&Main::EFFECTS[number - Main::INVALID - 1]) {
                return token;
            }
        }
    }

    #[inline(always)]
    fn recall(&self, text: &'input Text, span: Span) -> (&'input Text, Span) {
        // After a failed `%scan` the lexer has moved on.
        if Main::EFFECTS.is_empty() { (self.inner.slice(), self.inner.span().into()) } else { (text, span) }
    }

    fn take_complaint(&mut self) -> Option<String> {
        self.complaint.take().map(String::from)
    }
}
