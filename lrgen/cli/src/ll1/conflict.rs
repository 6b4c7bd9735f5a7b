//! Cells with several alternatives, sorted by cause.

use indexmap::{IndexMap, IndexSet};
use lrgen::__stages::base::{count, join};
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};
use lrgen::__stages::source::{Diagnostic, Diagnostics, Severity, Span};

use super::{Cycle, Table};

/// How many tokens, or alternatives, one message names.
const MAX_LISTED: usize = 8;

/// The cells of one row that hold the same alternatives for the same reason.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub rule: RuleId,
    pub tokens: Vec<TokenId>,
    pub alternatives: Vec<AltId>,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    LeftRecursion(Cycle),
    /// These alternatives start with the same `length` symbols.
    CommonPrefix {
        sharing: Vec<AltId>,
        length: usize,
    },
    /// The alternatives start with different symbols whose FIRST sets meet.
    FirstFirst,
    /// This alternative can be empty, and the tokens can follow the rule as well as start it.
    FirstFollow(AltId),
    /// These alternatives can all be empty.
    SeveralEmpty(Vec<AltId>),
}

impl Table {
    /// In the order of the table's cells. Each is explained only when it is asked for.
    pub fn conflicts<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Conflict> + 'a {
        self.rows.pairs().flat_map(move |(rule, row)| {
            let mut groups: IndexMap<(&[AltId], Vec<AltId>), Vec<TokenId>> = IndexMap::new();
            for (token, alternatives) in row.iter().filter(|cell| cell.1.len() > 1) {
                let starts = |it: AltId| self.can_start(&grammar.alternatives[it].symbols, *token);
                let by_follow = alternatives.iter().copied().filter(|&it| !starts(it)).collect();
                groups.entry((alternatives, by_follow)).or_default().push(*token);
            }
            groups.into_iter().map(move |((alternatives, by_follow), tokens)| {
                let cause = self.cause(grammar, alternatives, by_follow);
                Conflict { rule, tokens, alternatives: alternatives.to_vec(), cause }
            })
        })
    }

    /// Explains the conflicts, as errors or as warnings.
    pub fn report(&self, grammar: &Grammar, severity: Severity, diagnostics: &mut Diagnostics) {
        // Each explanation searches the grammar, so those that would not be shown are not made.
        let mut conflicts = self.conflicts(grammar);
        for conflict in conflicts.by_ref().take(Diagnostics::MAX_SHOWN) {
            diagnostics.push(self.explain(grammar, &conflict, severity));
        }
        if conflicts.next().is_some() {
            let cells = self.cells_in_conflict();
            let note = format!("{cells} cells are in conflict, and only the first of them are explained");
            diagnostics.push(Diagnostic::new(Severity::Note, note));
        }
    }

    fn can_start(&self, symbols: &[Symbol], token: TokenId) -> bool {
        let leading = symbols.iter().take_while(|&&symbol| self.is_nullable(symbol)).count();
        symbols.iter().take(leading + 1).any(|&symbol| match symbol {
            Symbol::Token(own) => own == token,
            Symbol::Rule(rule) => self.sets.first[rule].contains(token),
        })
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.sets.nullable[rule])
    }

    fn cause(&self, grammar: &Grammar, alternatives: &[AltId], by_follow: Vec<AltId>) -> Cause {
        if let Some(cycle) = Cycle::through(grammar, &self.sets, alternatives) {
            return Cause::LeftRecursion(cycle);
        }
        match by_follow[..] {
            [] => common_prefix(grammar, alternatives).unwrap_or(Cause::FirstFirst),
            [empty] => Cause::FirstFollow(empty),
            _ => Cause::SeveralEmpty(by_follow),
        }
    }

    fn explain(&self, grammar: &Grammar, conflict: &Conflict, severity: Severity) -> Diagnostic {
        let (rule, tokens) = (&grammar.rules[conflict.rule].name, conflict.token_list(grammar));
        let title = format!("LL(1) conflict on {tokens}: {}", conflict.reason(grammar));
        let mut message = Diagnostic::new(severity, title);
        let label_each = |message: Diagnostic, alternatives: &[AltId], text: &str| {
            let spans: IndexSet<Span> =
                alternatives.iter().map(|&it| grammar.alternatives[it].span).collect();
            spans.into_iter().take(MAX_LISTED).fold(message, |message, span| message.label(span, text))
        };
        let starts = format!("can start with {tokens}");
        match &conflict.cause {
            Cause::LeftRecursion(cycle) => cycle.annotate(grammar, message),
            Cause::CommonPrefix { sharing, .. } => label_each(message, sharing, &starts)
                .help("left factoring puts off the choice until after the prefix; `lrgen rewrite` does it"),
            Cause::FirstFirst => label_each(message, &conflict.alternatives, &starts)
                .help("write out the rules that they start with, then left-factor the common prefix"),
            Cause::SeveralEmpty(empty) => label_each(message, empty, "can be empty")
                .help(format!("this makes the grammar ambiguous; leave `{rule}` one way to be empty")),
            Cause::FirstFollow(empty) => {
                let others: Vec<AltId> =
                    conflict.alternatives.iter().copied().filter(|it| it != empty).collect();
                message = label_each(label_each(message, &others, &starts), &[*empty], "can be empty");
                let token = &grammar.tokens[conflict.tokens[0]].name;
                if let Some(span) = self.follower(grammar, conflict.rule, conflict.tokens[0]) {
                    message = message.label(span, format!("this lets {token} follow `{rule}`"));
                }
                message.note(format!(
                    "on {token} the parser cannot tell whether `{rule}` starts here or is empty"
                ))
            }
        }
    }

    /// The symbol that puts `token` into FOLLOW of `rule`, or of a rule that can end with it.
    fn follower(&self, grammar: &Grammar, rule: RuleId, token: TokenId) -> Option<Span> {
        let mut ending = IndexSet::from([rule]);
        let mut at = 0;
        while let Some(&rule) = ending.get_index(at) {
            for alternative in grammar.alternatives.iter().filter(|it| grammar.rules[it.rule].reachable) {
                let symbols = &alternative.symbols;
                for after in (1..=symbols.len()).filter(|after| symbols[after - 1] == Symbol::Rule(rule)) {
                    if self.can_start(&symbols[after..], token) {
                        let start =
                            (after..symbols.len()).find(|&at| self.can_start(&symbols[at..=at], token));
                        return start.map(|at| alternative.symbol_spans[at]);
                    }
                    if symbols[after..].iter().all(|&symbol| self.is_nullable(symbol)) {
                        ending.insert(alternative.rule);
                    }
                }
            }
            at += 1;
        }
        None
    }
}

impl Conflict {
    /// One clause, such as "`E` is left-recursive".
    pub fn reason(&self, grammar: &Grammar) -> String {
        let rule = &grammar.rules[self.rule].name;
        match &self.cause {
            Cause::LeftRecursion(cycle) => cycle.describe(grammar),
            Cause::CommonPrefix { sharing, length } => {
                let prefix = &grammar.alternatives[sharing[0]].symbols[..*length];
                let prefix: Vec<&str> = prefix.iter().map(|&symbol| grammar.name(symbol)).collect();
                format!("alternatives of `{rule}` have the common prefix `{}`", prefix.join(" "))
            }
            Cause::FirstFirst => format!("the FIRST sets of alternatives of `{rule}` overlap"),
            Cause::FirstFollow(_) => format!("`{rule}` can be empty, and its FIRST and FOLLOW sets overlap"),
            Cause::SeveralEmpty(_) => format!("several alternatives of `{rule}` can be empty"),
        }
    }

    fn token_list(&self, grammar: &Grammar) -> String {
        let names = self.tokens.iter().take(MAX_LISTED).map(|&token| grammar.tokens[token].name.clone());
        let rest = self.tokens.len().saturating_sub(MAX_LISTED);
        join(names.chain((rest > 0).then(|| count(rest, "other token"))), "or")
    }
}

fn common_prefix(grammar: &Grammar, alternatives: &[AltId]) -> Option<Cause> {
    let symbols = |alternative: AltId| &grammar.alternatives[alternative].symbols;
    let mut by_start: IndexMap<Option<&Symbol>, Vec<AltId>> = IndexMap::new();
    for &alternative in alternatives {
        by_start.entry(symbols(alternative).first()).or_default().push(alternative);
    }
    let sharing = by_start.into_values().find(|group| group.len() > 1)?;
    let shared =
        |&other: &AltId| symbols(sharing[0]).iter().zip(symbols(other)).take_while(|(a, b)| a == b).count();
    let length = sharing.iter().map(shared).min()?;
    Some(Cause::CommonPrefix { sharing, length })
}
