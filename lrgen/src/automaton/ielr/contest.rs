//! The cells that merging may have spoiled: the paper's inadequacies.

use crate::automaton::cell::by_precedence;
use crate::automaton::limits::{Budget, EDGE_BYTES, Exceeded};
use crate::automaton::lr0::Cores;
use crate::automaton::{Cell, CoreId, contested_tokens};
use crate::base::{FastMap, IdVec, define_id};
use crate::grammar::{AltId, Grammar, TokenId, TokenSet};

define_id!(ContestId);

/// Actions that compete under LALR(1). Every context has the shift, if there is one, but perhaps
/// only some of the reductions. All tokens that precedence treats alike share a contest.
pub(super) struct Contest {
    shift: bool,
    pub reductions: Vec<AltId>,
    /// Any one of those tokens.
    token: TokenId,
}

pub(super) struct Contests {
    pub kinds: IdVec<ContestId, Contest>,
    pub sites: Vec<Site>,
}

/// Where a contest is held, and for which tokens.
pub(super) struct Site {
    pub core: CoreId,
    pub contest: ContestId,
    pub tokens: TokenSet,
}

pub(super) fn find(grammar: &Grammar, cores: &Cores, budget: &mut Budget) -> Result<Contests, Exceeded> {
    let mut contests = Contests { kinds: IdVec::new(), sites: Vec::new() };
    let mut known = FastMap::default();
    for state in cores.states.iter() {
        let Some(contested) = contested_tokens(grammar, state) else { continue };
        let first_site = contests.sites.len();
        for token in contested.iter() {
            budget.spend(state.reductions.len() + contests.sites.len() - first_site)?;
            let Cell { shift, reductions, .. } = Cell::new(grammar, state, token);
            let verdict = |it| by_precedence(grammar, token, it).filter(|_| shift).map(|ruling| ruling.0);
            let key = (shift, reductions.iter().map(|&it| (it, verdict(it))).collect::<Vec<_>>());
            let id = *known.entry(key).or_insert_with(|| {
                let contest = Contest { shift, reductions, token };
                contest.depends_on_context(grammar).then(|| contests.kinds.push(contest))
            });
            let Some(id) = id else { continue };
            let site = contests.sites[first_site..].iter().position(|site| site.contest == id);
            let site = site.map_or(contests.sites.len(), |at| first_site + at);
            if site == contests.sites.len() {
                budget.reserve_sets(1)?;
                budget.reserve(contests.kinds[id].reductions.len(), EDGE_BYTES)?;
                contests.sites.push(Site {
                    core: state.core,
                    contest: id,
                    tokens: grammar.empty_token_set(),
                });
            }
            contests.sites[site].tokens.insert(token);
        }
    }
    Ok(contests)
}

impl Contest {
    /// The usual case of a lone reduction that loses to the shift does not.
    fn depends_on_context(&self, grammar: &Grammar) -> bool {
        self.reductions.len() > 1 || !self.can_merge(grammar, &[false], &[true])
    }

    /// Whether two contexts can share a state, given which of the reductions each has.
    ///
    /// They can if the shared cell takes each one's action, unless that one has no action at all,
    /// and if its conflict is that of one context and includes that of the other.
    pub fn can_merge(&self, grammar: &Grammar, a: &[bool], b: &[bool]) -> bool {
        let both: Vec<bool> = a.iter().zip(b).map(|(a, b)| a | b).collect();
        let [a, b, both] = [a, b, &both].map(|present| self.settle(grammar, present));
        stands_for(&both, &a) && stands_for(&both, &b) && (!both.is_conflict() || both == a || both == b)
    }

    fn settle(&self, grammar: &Grammar, present: &[bool]) -> Cell {
        let reductions = self.reductions.iter().zip(present).filter(|pair| *pair.1).map(|pair| *pair.0);
        let mut cell = Cell { shift: self.shift, error: false, reductions: reductions.collect() };
        cell.settle(grammar, self.token, |_, _| {});
        cell
    }
}

fn stands_for(merged: &Cell, part: &Cell) -> bool {
    let action = |cell: &Cell| (cell.shift, cell.error, cell.chosen_reduction());
    let keeps_conflict = || part.reductions.iter().all(|it| merged.reductions.binary_search(it).is_ok());
    *part == Cell::default() || action(merged) == action(part) && (!part.is_conflict() || keeps_conflict())
}
