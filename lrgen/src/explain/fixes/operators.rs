//! Writes the precedence lines that a grammar lacks, in the order that most languages use.

use super::draft::{Draft, Name};
use crate::base::{BitSet, Id};
use crate::explain::atlas::Atlas;
use crate::explain::clash::Clash;
use crate::grammar::Associativity::{self, Left, Right, Unspecified};
use crate::grammar::{AltId, RuleId, Symbol, TokenId};
use crate::source::Notation;
use crate::syntax::ast::{PrecedenceLine, TokenRef};

/// Loosest first. Operators are found by their text, or by their name in lower case.
const LEVELS: [(Associativity, &str); 19] = [
    (Unspecified, "return yield throw"),
    (Left, ", ; comma semi semicolon"),
    (Right, "= := += -= *= /= %= <- -> => assign arrow"),
    (Right, "? : question colon"),
    (Left, "|| or"),
    (Left, "&& and"),
    (Unspecified, "not"),
    (Left, "== != ~= <> < <= > >= in is eq ne neq lt le gt ge"),
    (Left, "| pipe"),
    (Left, "xor"),
    (Left, "& amp"),
    (Left, "<< >> shl shr"),
    (Left, ""),
    (Left, "+ - plus minus add sub"),
    (Left, "* / % // times star slash mul mult div divide mod percent"),
    (Unspecified, ""),
    (Right, "^ ** pow power caret"),
    (Left, ""),
    (Left, ". :: dot"),
];
/// For what starts with a keyword and reaches as far as it can, as `if` and `let` do.
const OPEN_ENDED: usize = 0;
const UNFAMILIAR: usize = 12;
const PREFIX: usize = 15;
/// Two operands side by side.
const APPLICATION: usize = 17;
const POSTFIX: usize = 18;

fn usual_level(word: &str) -> Option<usize> {
    LEVELS.iter().position(|(_, words)| words.split_whitespace().any(|it| it.eq_ignore_ascii_case(word)))
}

fn level_of_line(line: &PrecedenceLine) -> Option<usize> {
    line.names.iter().find_map(|name| match &name.value {
        TokenRef::Name(word) if ["NEG", "UMINUS", "UNARY"].contains(&word.as_str()) => Some(PREFIX),
        TokenRef::Name(word) | TokenRef::Literal(word) => usual_level(word),
    })
}

#[derive(Default)]
pub struct Plan {
    /// The tokens that need a precedence, or an associativity.
    pub operators: Vec<TokenId>,
    /// Rules that hide an operator, as `Op` does in `E Op E`.
    pub inlined: Vec<RuleId>,
    pub lacks_precedence: bool,
    levels: [Vec<Name>; LEVELS.len()],
}

struct Planner<'a, 'b> {
    atlas: &'a Atlas<'a>,
    draft: &'a mut Draft<'b>,
    plan: Plan,
    reduced: Vec<AltId>,
    lookaheads: Vec<TokenId>,
}

pub fn plan(atlas: &Atlas<'_>, draft: &mut Draft<'_>, clashes: &[Clash]) -> Plan {
    let grammar = atlas.grammar;
    let (mut lookaheads, mut reduced) = (grammar.empty_token_set(), BitSet::new(grammar.alternatives.len()));
    let mut tied = grammar.empty_token_set();
    for clash in clashes {
        lookaheads.union_with(&clash.tokens);
        for alternative in clash.reductions() {
            reduced.insert(alternative);
            for token in clash.tokens.iter() {
                let level = grammar.tokens[token].precedence;
                if let Some(level) = level.filter(|_| level == grammar.alternatives[alternative].precedence) {
                    draft.associate_left(level.index());
                    tied.insert(token);
                }
            }
        }
    }
    let (reduced, lookaheads) = (reduced.iter().collect(), lookaheads.iter().collect());
    let mut planner = Planner { atlas, draft, plan: Plan::default(), reduced, lookaheads };
    for token in planner.lookaheads.clone() {
        planner.rank(token, planner.level_as_lookahead(token));
    }
    for alternative in planner.reduced.clone() {
        planner.rank_alternative(alternative);
    }
    planner.write();
    if !planner.plan.lacks_precedence {
        planner.plan.operators = tied.iter().collect();
    } else if !planner.plan.levels[APPLICATION].is_empty() {
        // Nobody thinks of the tokens that begin an operand as operators.
        planner.plan.operators.clear();
    }
    planner.plan
}

impl Planner<'_, '_> {
    fn usual_level(&self, token: TokenId) -> Option<usize> {
        let token = &self.atlas.grammar.tokens[token];
        usual_level(token.literal.as_ref().unwrap_or(&token.name))
    }

    fn level_as_lookahead(&self, token: TokenId) -> usize {
        let mut level = POSTFIX;
        for &alternative in &self.reduced {
            if let [Symbol::Rule(_), rest @ ..] = &self.atlas.grammar.alternatives[alternative].symbols[..]
                && (rest.len() > 1 || self.is_application(alternative))
                && self.atlas.begins_with(rest, token)
            {
                if rest.len() > 1 {
                    return self.usual_level(token).unwrap_or(UNFAMILIAR);
                }
                level = APPLICATION;
            }
        }
        // An operator whose own alternative is settled by `%prec` is not among those reduced.
        if level == POSTFIX {
            self.usual_level(token).filter(|_| self.is_infix(token)).unwrap_or(level)
        } else {
            level
        }
    }

    fn is_application(&self, id: AltId) -> bool {
        let alternative = &self.atlas.grammar.alternatives[id];
        matches!(alternative.symbols[..], [first, second] if first == second || first == Symbol::Rule(alternative.rule))
    }

    fn is_infix(&self, token: TokenId) -> bool {
        self.atlas.grammar.alternatives.iter().any(
            |it| matches!(it.symbols[..], [Symbol::Rule(_), Symbol::Token(middle), .., Symbol::Rule(_)] if middle == token),
        )
    }

    fn rank(&mut self, token: TokenId, level: usize) {
        if self.atlas.grammar.tokens[token].precedence.is_none() && !self.plan.operators.contains(&token) {
            self.plan.operators.push(token);
            self.plan.levels[level].push(self.draft.token(token));
            self.plan.lacks_precedence = true;
        }
    }

    fn rank_by_name(&mut self, alternative: AltId, name: &str, level: usize) {
        let name = self.draft.fresh_name(name);
        self.draft.set_precedence(self.atlas.grammar.alternatives[alternative].span, &name);
        if !self.plan.levels[level].contains(&name) {
            self.plan.levels[level].push(name);
        }
    }

    /// For an alternative that starts with an operator but has no token of its own to rank.
    fn rank_prefix(&mut self, id: AltId) {
        let symbols = &self.atlas.grammar.alternatives[id].symbols;
        match self.atlas.shortest.total(&symbols[..symbols.len() - 1]) {
            ..=1 => self.rank_by_name(id, "UNARY", PREFIX),
            _ => self.rank_by_name(id, "LOOSEST", OPEN_ENDED),
        }
    }

    fn rank_alternative(&mut self, id: AltId) {
        let alternative = &self.atlas.grammar.alternatives[id];
        if alternative.precedence.is_some() {
            return;
        }
        self.plan.lacks_precedence = true;
        let token = |symbol: &Symbol| if let Symbol::Token(token) = *symbol { Some(token) } else { None };
        let last_token = |id: AltId| self.atlas.grammar.alternatives[id].symbols.iter().rev().find_map(token);
        // A prefix operator that is an infix one too needs a `%prec`, which all its expansions share.
        let is_overloaded = |&other: &AltId| {
            self.atlas.grammar.alternatives[other].span == alternative.span
                && last_token(other).is_some_and(|last| self.lookaheads.contains(&last))
        };
        match (&alternative.symbols[..], last_token(id)) {
            ([Symbol::Token(_), ..], _) if self.reduced.iter().any(is_overloaded) => self.rank_prefix(id),
            (&[Symbol::Token(only), _], _) => {
                let usual = self.usual_level(only).filter(|&level| LEVELS[level].0 == Unspecified);
                self.rank(only, usual.unwrap_or(PREFIX));
            }
            ([Symbol::Token(_), ..], Some(last)) => {
                let is_cast = self.atlas.grammar.tokens[last].literal.as_deref() == Some(")");
                self.rank(last, if is_cast { PREFIX } else { OPEN_ENDED });
            }
            (symbols, Some(last)) => {
                let first = symbols.iter().find_map(token).unwrap_or(last);
                let usual = self.usual_level(last).filter(|&level| self.usual_level(first) == Some(level));
                // The halves of `a ? b : c` share a line; any other later token may have uses of its own.
                if usual.is_some() || first == last || !self.lookaheads.contains(&first) {
                    self.rank(last, self.level_as_lookahead(first));
                } else if !self.lookaheads.contains(&last) {
                    self.draft.set_precedence(alternative.span, &self.draft.token(first));
                }
            }
            (_, None) if self.is_application(id) => {
                self.rank_by_name(id, "APPLY", APPLICATION);
            }
            ([_, Symbol::Rule(hidden), _, ..], None) => self.expose(id, *hidden),
            _ => self.rank_prefix(id),
        }
    }

    /// Gives `E Op E` the precedence of the tokens in `Op`.
    fn expose(&mut self, alternative: AltId, hidden: RuleId) {
        let tokens: Vec<TokenId> = self.atlas.sets.first[hidden].iter().collect();
        let is_uniform = tokens.iter().all(|&it| self.usual_level(it) == self.usual_level(tokens[0]));
        if (self.draft.notation == Notation::Lr || !is_uniform) && self.draft.inline(hidden) {
            if !self.plan.inlined.contains(&hidden) {
                self.plan.inlined.push(hidden);
            }
        } else if let Some(&token) = tokens.first() {
            self.draft
                .set_precedence(self.atlas.grammar.alternatives[alternative].span, &self.draft.token(token));
        }
    }

    fn write(&mut self) {
        let lines = &self.draft.case.syntax.precedence;
        let existing: Vec<Option<usize>> = lines.iter().map(level_of_line).collect();
        for (level, names) in self.plan.levels.iter().enumerate().filter(|(_, names)| !names.is_empty()) {
            match existing.iter().position(|&it| it == Some(level)) {
                Some(same) => self.draft.extend_line(same, names),
                None => {
                    let looser = existing.iter().rposition(|it| it.is_some_and(|it| it < level));
                    self.draft.add_line(looser.map_or(0, |at| at + 1), LEVELS[level].0, names);
                }
            }
        }
    }
}
