//! The lexer that logos would generate, interpreted.
//!
//! Like logos, it runs one anchored DFA for each mode and takes the longest match, then the
//! highest priority. Remembering where a scan found nothing more keeps it linear in the input
//! (Reps, "Maximal-munch" tokenization in linear time, 1998).

use std::collections::HashMap;
use std::ops::Range;

use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{Lexeme, Lexicon, Mode, ModeId, ModeSwitch};
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{NFA, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;

use super::{Flaw, Word};

const CACHE_BYTES: usize = 64 << 20;
/// Dead ends are remembered only at multiples of this, which costs a scan as many bytes more.
const STRIDE: usize = 32;
/// In UTF-8, those that start no character.
const CONTINUATION_BYTES: Range<u8> = 0x80..0xC0;
const NEVER_GIVES_UP: &str = "a lazy DFA without a limit on cache clearings does not give up";

pub struct Lexer<'a> {
    lexicon: &'a Lexicon,
    modes: IdVec<ModeId, Scanner<'a>>,
}

struct Scanner<'a> {
    lexemes: &'a [Lexeme],
    dfa: DFA,
    cache: Cache,
    /// From this state and offset nothing more matches; the scan stops at the given offset.
    dead_ends: HashMap<(LazyStateID, usize), usize>,
}

impl<'a> Lexer<'a> {
    /// The error is a whole sentence.
    pub fn new(lexicon: &'a Lexicon) -> Result<Self, String> {
        let scanner = |mode: &'a Mode| {
            let dfa = compile(lexicon, mode)
                .map_err(|cause| format!("cannot build the lexer of the mode `{}`: {cause}", mode.name))?;
            Ok(Scanner { lexemes: &mode.lexemes, cache: dfa.create_cache(), dfa, dead_ends: HashMap::new() })
        };
        Ok(Self { lexicon, modes: lexicon.modes.iter().map(scanner).collect::<Result<_, String>>()? })
    }

    pub fn reads_bytes(&self) -> bool {
        self.lexicon.bytes
    }

    /// The words of `text` from `at` on. A flaw ends them only if nobody knows where it ends.
    pub fn words(&mut self, text: &[u8], mut at: usize) -> Vec<Word> {
        self.modes.iter_mut().for_each(|scanner| scanner.dead_ends = HashMap::new());
        let (mut words, mut mode, mut outer) = (Vec::new(), ModeId::MAIN, Vec::new());
        // The outermost open mode that only skips: how many are below it, and its opener.
        let mut enclosure = None;
        for start in self.lexicon.modes.ids().filter(|&mode| self.lexicon.modes[mode].at_start) {
            if let (Some(_), end) = self.modes[start].scan(text, at) {
                at = end;
            }
        }
        while at < text.len() {
            let (lexeme, mut end) = self.modes[mode].scan(text, at);
            let mut token = lexeme.map_or(Some(Err(Flaw::NoMatch)), |lexeme| lexeme.token.map(Ok));
            // A failed scan may stop inside a character.
            while !self.lexicon.bytes && text.get(end).is_some_and(|it| CONTINUATION_BYTES.contains(it)) {
                end += 1;
            }
            if let Some(code) = lexeme.and_then(|lexeme| lexeme.scan.as_ref()) {
                words.push(Word { token: Err(Flaw::NeedsScan(code.span)), range: at..end });
                return words;
            }
            match lexeme.and_then(|lexeme| lexeme.switch) {
                Some(ModeSwitch::Push(inner)) => {
                    if inner != ModeId::MAIN && self.lexicon.modes[inner].only_skips() {
                        enclosure.get_or_insert((outer.len(), at..end));
                    }
                    outer.push(std::mem::replace(&mut mode, inner));
                }
                Some(ModeSwitch::Pop) => match outer.pop() {
                    Some(previous) => mode = previous,
                    None => token = Some(Err(Flaw::NothingToPop)),
                },
                None => {}
            }
            enclosure.take_if(|(below, _)| *below >= outer.len());
            words.extend(token.map(|token| Word { token, range: at..end }));
            at = end;
        }
        words.extend(enclosure.map(|(_, range)| Word { token: Err(Flaw::NeverClosed), range }));
        words
    }
}

impl<'a> Scanner<'a> {
    /// The longest match at `start` and its end or, without one, where the scan stopped.
    fn scan(&mut self, text: &[u8], start: usize) -> (Option<&'a Lexeme>, usize) {
        let clearings = self.cache.clear_count();
        let anchored = start::Config::new().anchored(Anchored::Yes);
        let mut state = self.dfa.start_state(&mut self.cache, &anchored).expect(NEVER_GIVES_UP);
        let (mut longest, mut since_match, mut at) = (None, Vec::new(), start);
        let stop = loop {
            let next = match text.get(at) {
                Some(&byte) => self.dfa.next_state(&mut self.cache, state, byte),
                None => self.dfa.next_eoi_state(&mut self.cache, state),
            };
            state = next.expect(NEVER_GIVES_UP);
            // The DFA shows a match one byte after its end.
            if state.is_match() && at > start {
                longest = self.winner(state).map(|lexeme| (Some(lexeme), at));
                since_match.clear();
            }
            if state.is_dead() || at == text.len() {
                break at;
            }
            if at.is_multiple_of(STRIDE) && self.cache.clear_count() == clearings {
                match self.dead_ends.get(&(state, at)) {
                    Some(&stop) => break stop,
                    None => since_match.push((state, at)),
                }
            }
            at += 1;
        };
        if self.cache.clear_count() == clearings {
            self.dead_ends.extend(since_match.into_iter().map(|place| (place, stop)));
        } else {
            // Clearing the cache has renumbered the states.
            self.dead_ends.clear();
        }
        longest.unwrap_or((None, stop.max(start + 1)))
    }

    fn winner(&self, state: LazyStateID) -> Option<&'a Lexeme> {
        let lexemes = self.lexemes;
        let matches = 0..self.dfa.match_len(&self.cache, state);
        let matches =
            matches.map(|index| &lexemes[self.dfa.match_pattern(&self.cache, state, index).as_usize()]);
        matches.max_by_key(|lexeme| lexeme.priority())
    }
}

type Cause = Box<dyn std::error::Error>;

fn compile(lexicon: &Lexicon, mode: &Mode) -> Result<DFA, Cause> {
    let patterns: Vec<Hir> =
        mode.lexemes.iter().map(|lexeme| pattern(lexicon, lexeme)).collect::<Result<_, _>>()?;
    let nfa = NFA::config().utf8(!lexicon.bytes).which_captures(WhichCaptures::None);
    let nfa = NFA::compiler().configure(nfa).build_many_from_hir(&patterns)?;
    let dfa =
        DFA::config().match_kind(MatchKind::All).cache_capacity(CACHE_BYTES).skip_cache_capacity_check(true);
    Ok(DFA::builder().configure(dfa).build_from_nfa(nfa)?)
}

/// What `lexeme` matches, read as logos reads it.
pub fn pattern(lexicon: &Lexicon, lexeme: &Lexeme) -> Result<Hir, Cause> {
    let mut regex = lexicon.pattern(lexeme);
    if lexicon.bytes {
        let spell =
            |byte: u8| if byte.is_ascii() { char::from(byte).into() } else { format!("\\x{byte:02X}") };
        regex = regex.bytes().map(spell).collect();
    }
    let mut parser = regex_syntax::ParserBuilder::new();
    Ok(parser.utf8(false).unicode(!lexicon.bytes).build().parse(&regex)?)
}
