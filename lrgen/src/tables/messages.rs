//! What a parser needs to word its errors.

use super::{Situations, Step, Tuned, TunedId};
use crate::automaton::Automaton;
use crate::base::{BitSet, Id, IdVec, sort_by_number};
use crate::grammar::{Alternative, Grammar, RuleKind, Sets, Symbol, TokenId, TokenSet};

const BRACKETS: [[&str; 2]; 3] = [["(", ")"], ["[", "]"], ["{", "}"]];

#[derive(Clone, Debug)]
pub struct Messages {
    /// Those that stand for the most tokens come first.
    pub summaries: Vec<Summary>,
    /// The tokens that stand between two operands.
    pub operators: TokenSet,
    /// Each token that opens a bracket, with the one that closes it.
    pub brackets: Vec<[u32; 2]>,
    /// A state, a token that is an error there, and the index of its `%on_error`. Sorted.
    pub on_errors: Vec<[u32; 3]>,
}

/// A rule with a display name.
#[derive(Clone, Debug)]
pub struct Summary {
    pub name: String,
    pub first: TokenSet,
    /// Where it can begin.
    pub states: BitSet<TunedId>,
}

impl Messages {
    pub fn new(grammar: &Grammar, automaton: &Automaton, tuned: &Tuned, situations: &Situations) -> Self {
        let mut tokens: Vec<TokenId> = situations.keys().map(|&(_, token)| token).collect();
        sort_by_number(&mut tokens, |token| token.0.into());
        tokens.dedup();
        let mut on_errors = Vec::new();
        for (id, state) in tuned.states.pairs() {
            for &token in &tokens {
                if let Step::Error(plain) = state.action(token)
                    && let Some(&index) = situations.get(&(automaton.states[plain].core, token))
                {
                    on_errors.push([id.0, token.0, index as u32]);
                }
            }
        }
        let (summaries, operators) = (summaries(grammar, tuned), operators(grammar));
        Self { summaries, operators, brackets: brackets(grammar), on_errors }
    }
}

/// How errors name a token.
pub fn display_name(grammar: &Grammar, id: TokenId) -> String {
    let token = &grammar.tokens[id];
    let shown = |it: char| if it.is_control() { it.escape_default().to_string() } else { it.to_string() };
    match (&token.display, &token.literal) {
        (Some(display), _) => display.clone(),
        (None, Some(text)) => format!("`{}`", text.chars().map(shown).collect::<String>()),
        (None, None) if id == TokenId::END => "end of input".into(),
        (None, None) => token.name.clone(),
    }
}

/// A set as the runtime holds it.
pub fn words<I: Id>(set: &BitSet<I>) -> Vec<u64> {
    let mut words = Vec::new();
    for member in set.iter().map(Id::index) {
        words.resize(member / 64 + 1, 0);
        words[member / 64] |= 1 << (member % 64);
    }
    words
}

fn summaries(grammar: &Grammar, tuned: &Tuned) -> Vec<Summary> {
    if grammar.rules.iter().all(|rule| rule.display.is_none()) {
        return Vec::new();
    }
    let first = Sets::new(grammar).first;
    let summary = |(id, rule): (_, &crate::grammar::Rule)| {
        let name = rule.display.clone().filter(|_| rule.reachable)?;
        let mut first = TokenSet::clone(&first[id]);
        grammar.error_token.into_iter().for_each(|error| first.remove(error));
        Some(Summary { name, first, states: BitSet::new(tuned.states.len()) })
    };
    let mut by_rule: IdVec<_, Option<Summary>> = grammar.rules.pairs().map(summary).collect();
    for (id, state) in tuned.states.pairs() {
        for &(rule, _) in &state.gotos {
            if let Some(summary) = &mut by_rule[rule] {
                summary.states.insert(id);
            }
        }
    }
    let mut summaries: Vec<Summary> = by_rule.iter_mut().filter_map(Option::take).collect();
    sort_by_number(&mut summaries, |summary| !(summary.first.len() as u64));
    summaries
}

fn operators(grammar: &Grammar) -> TokenSet {
    let mut operators = grammar.empty_token_set();
    for alternative in grammar.alternatives.iter().filter(|it| grammar.rules[it.rule].kind != RuleKind::List)
    {
        let [Symbol::Rule(left), middle, Symbol::Rule(right)] = alternative.symbols[..] else { continue };
        let choices = match middle {
            _ if left != alternative.rule && right != alternative.rule => continue,
            Symbol::Token(_) => vec![&alternative.symbols[1..2]],
            Symbol::Rule(rule) => grammar.rules[rule]
                .alternatives
                .iter()
                .map(|&id| &grammar.alternatives[id].symbols[..])
                .collect(),
        };
        for choice in choices {
            if let [Symbol::Token(token)] = *choice
                && grammar.tokens[token]
                    .literal
                    .as_deref()
                    .is_some_and(|text| !matches!(text, "," | ";" | "\n"))
            {
                operators.insert(token);
            }
        }
    }
    operators
}

/// The usual three pairs, and each keyword that is always followed by an `end`.
fn brackets(grammar: &Grammar) -> Vec<[u32; 2]> {
    let find = |text: &str| grammar.tokens.iter().position(|token| token.literal.as_deref() == Some(text));
    let pair = |[open, close]: [&str; 2]| Some([find(open)? as u32, find(close)? as u32]);
    let mut pairs: Vec<[u32; 2]> = BRACKETS.into_iter().filter_map(pair).collect();

    let word = |token: TokenId| {
        grammar.tokens[token].literal.as_deref().filter(|it| it.starts_with(char::is_alphabetic))
    };
    let last_token = |alternative: &Alternative| match alternative.symbols.last()? {
        Symbol::Token(token) => Some(*token),
        Symbol::Rule(_) => None,
    };
    let closer = |alternative: &Alternative| {
        let last = match *alternative.symbols.last()? {
            Symbol::Token(token) => token,
            Symbol::Rule(rule) => {
                let mut ends =
                    grammar.rules[rule].alternatives.iter().map(|&id| last_token(&grammar.alternatives[id]));
                ends.next()?.filter(|&first| ends.all(|other| other == Some(first)))?
            }
        };
        let text = word(last)?.to_lowercase();
        (text.starts_with("end") || matches!(&*text, "fi" | "od" | "esac" | "done")).then_some(last)
    };
    if !grammar.tokens.ids().any(|token| word(token).is_some()) {
        return pairs;
    }
    // For each keyword that is used, the closer of all its alternatives if they have the same one.
    let mut closers: IdVec<TokenId, Option<Option<TokenId>>> = vec![None; grammar.tokens.len()].into();
    let closed: Vec<Option<TokenId>> = grammar.alternatives.iter().map(closer).collect();
    for (alternative, &closer) in grammar.alternatives.iter().zip(&closed) {
        for &symbol in &alternative.symbols {
            if let Symbol::Token(token) = symbol {
                let is_same = closers[token].is_none_or(|known| known == closer) && closer != Some(token);
                closers[token] = Some(closer.filter(|_| is_same));
            }
        }
    }
    for (alternative, _) in grammar.alternatives.iter().zip(closed).filter(|(_, closer)| closer.is_some()) {
        let opener = alternative.symbols.iter().find_map(|&symbol| match symbol {
            Symbol::Token(token) => {
                word(token).and(closers[token].flatten()).map(|closer| [token.0, closer.0])
            }
            Symbol::Rule(_) => None,
        });
        pairs.extend(opener.filter(|pair| !pairs.contains(pair)));
    }
    pairs
}
