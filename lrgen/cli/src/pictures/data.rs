//! The grammar and its tables as JSON for the page's script, which `page/model.js` reads.
//!
//! PostgreSQL's table has about a million entries, so nothing is written for each of them: token
//! sets are shared, and a state lists only the shifts that do not go where that token usually goes.

use indexmap::{IndexMap, IndexSet};
use lrgen::__stages::automaton::{ItemLookaheads, StateId, item_lookaheads};
use lrgen::__stages::base::{Id, IdVec};
use lrgen::__stages::conflicts::{Reason, Settled, Verdict, settled};
use lrgen::__stages::grammar::{Grammar, RuleKind, Sets, Symbol, TokenId, TokenSet};
use serde_json::{Value, json};

use super::visible;
use crate::load::Tables;
use crate::spelling::action_code;

/// Tokens, then rules.
pub fn symbol_number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Token(token) => token.index(),
        Symbol::Rule(rule) => grammar.tokens.len() + rule.index(),
    }
}

pub fn tables(grammar: &Grammar, tables: &Tables) -> Value {
    let mut writer = Writer { grammar, tables, sets: IndexSet::new(), usual: usual_shifts(grammar, tables) };
    let tokens = grammar.tokens.iter().map(|token| visible(&token.name));
    let alternatives = grammar.alternatives.iter().map(|alternative| {
        let symbols: Vec<usize> = alternative.symbols.iter().map(|&it| symbol_number(grammar, it)).collect();
        json!([alternative.rule.0, symbols])
    });
    let kernels = tables
        .automaton
        .kernels
        .iter()
        .map(|kernel| kernel.iter().map(|item| json!([item.alternative.0, item.dot])).collect::<Value>());
    let conflicts = tables.actions.conflicts.iter().map(|conflict| {
        let actions: Value = conflict.actions.iter().copied().map(action_code).collect();
        json!([conflict.state.0, conflict.token.0, actions])
    });
    json!({
        "tokens": tokens.collect::<Value>(),
        "alternatives": alternatives.collect::<Value>(),
        "kernels": kernels.collect::<Value>(),
        "conflicts": conflicts.collect::<Value>(),
        "rules": writer.rules(),
        "states": writer.states(),
        "settled": writer.settled(),
        "usualShifts": writer.usual.iter().map(|state| state.0).collect::<Value>(),
        "sets": writer.sets.iter().map(|set| hexadecimal(grammar, set)).collect::<Value>(),
    })
}

struct Writer<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    sets: IndexSet<TokenSet>,
    usual: IdVec<TokenId, StateId>,
}

impl Writer<'_> {
    fn set(&mut self, set: &TokenSet) -> usize {
        self.sets.get_index_of(set).unwrap_or_else(|| self.sets.insert_full(set.clone()).0)
    }

    fn set_of(&mut self, tokens: impl IntoIterator<Item = TokenId>) -> usize {
        let mut set = self.grammar.empty_token_set();
        tokens.into_iter().for_each(|token| _ = set.insert(token));
        self.set(&set)
    }

    fn rules(&mut self) -> Value {
        let (grammar, sets) = (self.grammar, Sets::new(self.grammar));
        let follow = sets.follow(grammar);
        let rules = grammar.rules.pairs().map(|(id, rule)| {
            json!({
                "name": visible(&rule.name),
                "start": rule.kind == RuleKind::Start,
                "nullable": sets.nullable[id],
                "first": self.set(&sets.first[id]),
                "follow": self.set(&follow[id]),
            })
        });
        rules.collect()
    }

    fn states(&mut self) -> Value {
        let lookaheads = item_lookaheads(self.grammar, &self.tables.automaton);
        self.tables.automaton.states.ids().map(|state| self.state(state, &lookaheads)).collect()
    }

    /// The order is that of `State`'s constructor in `page/model.js`.
    fn state(&mut self, id: StateId, lookaheads: &ItemLookaheads) -> Value {
        let (state, row) = (&self.tables.automaton.states[id], &self.tables.actions.rows[id]);
        let unusual: Vec<Value> = (state.shifts.iter().filter(|&&(token, to)| self.usual[token] != to))
            .map(|(token, to)| json!([token.0, to.0]))
            .collect();
        let gotos: Vec<u32> = state.gotos.iter().map(|(_, to)| to.0).collect();
        let reductions: Vec<Value> =
            row.reductions.iter().map(|(it, on)| json!([it.0, self.set(on)])).collect();

        // One set for each kernel item, then one for each rule of the closure.
        let kernel = self.tables.automaton.kernels[state.core].len();
        let items = lookaheads.of(id);
        let rule = |at: usize| self.grammar.alternatives[items[at].0.alternative].rule;
        let leading: Vec<usize> =
            (0..items.len()).filter(|&at| at <= kernel || rule(at) != rule(at - 1)).collect();
        let item_sets: Vec<usize> =
            leading.into_iter().filter_map(|at| Some(self.set(items[at].1?))).collect();
        json!([
            state.core.0,
            self.set_of(state.shifts.iter().map(|shift| shift.0)),
            self.set_of(row.shifts.iter().map(|shift| shift.0)),
            unusual,
            gotos,
            reductions,
            self.set_of(row.errors.iter().copied()),
            u8::from(row.accepts),
            item_sets,
        ])
    }

    /// Each state's choices, with the tokens that one choice was made for together.
    fn settled(&mut self) -> Value {
        let mut choices: IndexMap<_, Vec<TokenId>> = IndexMap::new();
        for choice in settled(self.grammar, &self.tables.automaton) {
            choices
                .entry((choice.state.0, choice.alternative.0, wording(&choice)))
                .or_default()
                .push(choice.token);
        }
        let rows = choices.into_iter();
        rows.map(|((state, alternative, why), tokens)| json!([state, alternative, self.set_of(tokens), why]))
            .collect()
    }
}

fn wording(choice: &Settled) -> &'static str {
    match (choice.verdict, choice.reason) {
        (Verdict::Shift, Reason::Precedence) => "shift: the token binds tighter",
        (Verdict::Shift, Reason::Associativity) => "shift, by %right",
        (Verdict::Shift, Reason::Preference) => "shift, by %shift",
        (Verdict::Reduce, Reason::Precedence) => "reduce: the alternative binds tighter",
        (Verdict::Reduce, Reason::Associativity) => "reduce, by %left",
        (Verdict::Reduce, Reason::Preference) => "reduce, by %reduce",
        (Verdict::Error, _) => "error, by %nonassoc",
    }
}

/// For each token, the state that it is most often shifted to.
fn usual_shifts(grammar: &Grammar, tables: &Tables) -> IdVec<TokenId, StateId> {
    let states = &tables.automaton.states;
    let mut arrivals: IdVec<StateId, usize> = vec![0; states.len()].into();
    let mut usual: IdVec<TokenId, StateId> = vec![StateId(0); grammar.tokens.len()].into();
    for &(token, to) in states.iter().flat_map(|state| &state.shifts) {
        arrivals[to] += 1;
        if arrivals[to] > arrivals[usual[token]] {
            usual[token] = to;
        }
    }
    usual
}

/// Token `t` is bit `t % 4` of digit `t / 4`.
fn hexadecimal(grammar: &Grammar, set: &TokenSet) -> String {
    let mut digits = vec![0; grammar.tokens.len().div_ceil(4)];
    set.iter().for_each(|token| digits[token.index() / 4] |= 1 << (token.index() % 4));
    let text: String = digits.into_iter().filter_map(|digit| char::from_digit(digit, 16)).collect();
    text.trim_end_matches('0').to_owned()
}
