//! Decides where values wait: one stack for each type, and none for a value that nothing reads.

use crate::base::{FastMap, IdVec, define_id};
use crate::grammar::{AltId, Language, RuleId, RuleKind, Symbol, TokenId, TokenValue, Type, Value};
use crate::syntax::rust;

define_id!(StackId);

#[derive(Clone, Debug)]
pub struct Storage {
    pub stacks: IdVec<StackId, Type>,
    tokens: IdVec<TokenId, Option<StackId>>,
    rules: IdVec<RuleId, Option<StackId>>,
    /// The alternatives whose reduction leaves every stack of values as it is.
    pub silent: IdVec<AltId, bool>,
}

impl Storage {
    pub fn new(language: &Language) -> Self {
        let Language { grammar, semantics, .. } = language;
        let mut storage = Self {
            stacks: IdVec::new(),
            tokens: vec![None; grammar.tokens.len()].into(),
            rules: vec![None; grammar.rules.len()].into(),
            silent: IdVec::new(),
        };
        let imported: Vec<&str> = semantics.uses.iter().flat_map(|code| rust::names(&code.value)).collect();
        let standard: Vec<&str> =
            ["Vec", "Option"].into_iter().filter(|name| !imported.contains(name)).collect();
        let mut stacks: FastMap<String, StackId> = FastMap::default();

        // Reading a list's value makes its alternatives read their items, and so on.
        let written = grammar
            .rules
            .pairs()
            .filter(|(_, rule)| matches!(rule.kind, RuleKind::Plain | RuleKind::Instance));
        let mut read: Vec<Symbol> = written.map(|(id, _)| Symbol::Rule(id)).collect();
        for (id, alternative) in grammar.alternatives.pairs() {
            positions_read(&semantics.values[id], false, &mut |at| read.push(alternative.symbols[at]));
        }
        let mut next = 0;
        while let Some(&symbol) = read.get(next) {
            next += 1;
            let (ty, place) = match symbol {
                Symbol::Rule(rule) => (&semantics.rules[rule].ty, &mut storage.rules[rule]),
                Symbol::Token(token) => match semantics.tokens[token].value {
                    TokenValue::None | TokenValue::Constant => continue,
                    _ => (&semantics.tokens[token].ty, &mut storage.tokens[token]),
                },
            };
            if place.is_some() || ty.is_unit() {
                continue;
            }
            let stack = stacks.entry(ty.key_assuming(&standard));
            *place = Some(*stack.or_insert_with(|| storage.stacks.push(ty.clone())));
            if let Symbol::Rule(rule) = symbol {
                for &id in &grammar.rules[rule].alternatives {
                    positions_read(&semantics.values[id], true, &mut |at| {
                        read.push(grammar.alternatives[id].symbols[at])
                    });
                }
            }
        }
        storage.silent = grammar.alternatives.ids().map(|id| storage.is_silent(language, id)).collect();
        storage
    }

    pub fn of(&self, symbol: Symbol) -> Option<StackId> {
        match symbol {
            Symbol::Token(token) => self.tokens[token],
            Symbol::Rule(rule) => self.rules[rule],
        }
    }

    fn is_silent(&self, language: &Language, id: AltId) -> bool {
        let (alternative, value) = (&language.grammar.alternatives[id], &language.semantics.values[id]);
        let mut stored =
            alternative.symbols.iter().enumerate().filter_map(|(at, &it)| Some((at, self.of(it)?)));
        let passed_on = match (stored.next(), self.rules[alternative.rule]) {
            (None, None) => true,
            (Some((at, from)), Some(to)) => {
                from == to && stored.next().is_none() && plain_copy(value) == Some(at)
            }
            _ => false,
        };
        passed_on && !calls_action(value)
    }
}

/// `wanted` says whether anything reads `value` itself. An action reads its arguments regardless.
fn positions_read(value: &Value, wanted: bool, read: &mut dyn FnMut(usize)) {
    match value {
        Value::Symbol(at) | Value::Field(at, _) if wanted => read(*at),
        Value::Some(inner) => positions_read(inner, wanted, read),
        Value::Append(list, item) => {
            [list, item].into_iter().for_each(|part| positions_read(part, wanted, read))
        }
        Value::Pick { parts, kept } | Value::Call { parts, kept, .. } => {
            let wanted = wanted || matches!(value, Value::Call { .. });
            for (at, part) in parts.iter().enumerate() {
                positions_read(part, wanted && kept.contains(&at), read);
            }
        }
        _ => {}
    }
}

fn plain_copy(value: &Value) -> Option<usize> {
    match value {
        Value::Symbol(at) => Some(*at),
        Value::Pick { parts, kept } if kept.len() == 1 => plain_copy(&parts[kept[0]]),
        _ => None,
    }
}

fn calls_action(value: &Value) -> bool {
    match value {
        Value::Call { .. } => true,
        Value::Some(inner) => calls_action(inner),
        Value::Append(list, item) => calls_action(list) || calls_action(item),
        Value::Pick { parts, .. } => parts.iter().any(calls_action),
        _ => false,
    }
}
