//! The LL(1) table, and why a grammar is not LL(1).
//!
//! An alternative goes under each token of its FIRST set and, if it can be empty, of its rule's
//! FOLLOW set (Aho, Lam, Sethi and Ullman, *Compilers*, algorithm 4.31). The cost is the size of
//! the table. Precedence plays no part.

mod conflict;
mod left_recursion;

pub use left_recursion::Cycle;
use lrgen::__stages::base::IdVec;
use lrgen::__stages::grammar::{AltId, Grammar, RuleId, RuleKind, Sets, TokenId};

pub struct Table {
    pub sets: Sets,
    /// The cells that are not empty, by token. Start rules and unreachable rules have none.
    pub rows: IdVec<RuleId, Vec<(TokenId, Vec<AltId>)>>,
}

impl Table {
    pub fn new(grammar: &Grammar) -> Self {
        let sets = Sets::new(grammar);
        let follow = sets.follow(grammar);
        let rows = grammar.rules.pairs().map(|(id, rule)| {
            let mut entries = Vec::new();
            for &alternative in
                rule.alternatives.iter().filter(|_| rule.reachable && rule.kind != RuleKind::Start)
            {
                let mut tokens = grammar.empty_token_set();
                if sets.add_first(&grammar.alternatives[alternative].symbols, &mut tokens) {
                    tokens.union_with(&follow[id]);
                }
                entries.extend(tokens.iter().map(|token| (token, alternative)));
            }
            entries.sort_unstable();
            let cells = entries.chunk_by(|a, b| a.0 == b.0);
            cells.map(|cell| (cell[0].0, cell.iter().map(|entry| entry.1).collect())).collect()
        });
        Self { rows: rows.collect(), sets }
    }

    pub fn cell(&self, rule: RuleId, token: TokenId) -> &[AltId] {
        let row = &self.rows[rule];
        row.binary_search_by_key(&token, |cell| cell.0).map_or(&[], |at| &row[at].1)
    }

    /// How many cells hold several alternatives. The grammar is LL(1) if none does.
    pub fn cells_in_conflict(&self) -> usize {
        self.rows.iter().flatten().filter(|cell| cell.1.len() > 1).count()
    }
}
