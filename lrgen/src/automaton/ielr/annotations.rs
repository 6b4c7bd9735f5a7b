//! Traces each contest back through the states that lead to it, until its lookaheads no longer
//! depend on what came before.
//!
//! The paper follows one token at a time. Here all the tokens that take the same path travel
//! together, which matters for grammars with many operators.

use std::collections::VecDeque;

use super::contest::{ContestId, Contests, Site};
use crate::automaton::inheritance::{Inheritance, Source};
use crate::automaton::limits::{ALLOCATION_STEPS, Budget, ENTRY_BYTES, Exceeded};
use crate::automaton::lr0::Cores;
use crate::automaton::{CoreId, Item};
use crate::base::{FastMap, Id, IdVec, Lists};
use crate::grammar::{Grammar, TokenSet};

/// When a reduction takes part in a contest that lies ahead.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Contribution {
    Always,
    /// When the token is a lookahead of a kernel item at one of these places. Never, with none.
    Through(Vec<u32>),
}

/// How a state's lookaheads decide a contest, along some path from that state.
pub(super) struct Annotation {
    pub contest: ContestId,
    /// One for each of the contest's reductions.
    pub contributions: Vec<Contribution>,
    pub tokens: TokenSet,
}

pub(super) type Annotations = IdVec<CoreId, Vec<Annotation>>;

pub(super) fn trace(
    grammar: &Grammar,
    cores: &Cores,
    inheritance: &Inheritance,
    follows: &[TokenSet],
    contests: &Contests,
    budget: &mut Budget,
) -> Result<Annotations, Exceeded> {
    let mut tracer = Tracer {
        inheritance,
        follows,
        annotations: cores.kernels.iter().map(|_| Vec::new()).collect(),
        places: FastMap::default(),
        pending: VecDeque::new(),
        always: grammar.empty_token_set(),
        open: grammar.empty_token_set(),
        any_open: grammar.empty_token_set(),
    };
    for Site { core, contest, tokens } in &contests.sites {
        let sources = contests.kinds[*contest]
            .reductions
            .iter()
            .map(|&alternative| Some(vec![inheritance.source(*core, Item::complete(grammar, alternative))]));
        tracer.annotate(*core, *contest, &sources.collect::<Vec<_>>(), tokens, budget)?;
    }

    let predecessors = predecessors(cores);
    while let Some((core, place, tokens)) = tracer.pending.pop_front() {
        let Annotation { contest, contributions, .. } = &tracer.annotations[core][place];
        let (contest, contributions, kernel) = (*contest, contributions.clone(), &cores.kernels[core]);
        let mut sources: Vec<Sources> =
            contributions.iter().map(|it| (*it != Contribution::Always).then(Vec::new)).collect();
        for &before in predecessors.get(core.index()) {
            for (contribution, sources) in contributions.iter().zip(&mut sources) {
                if let (Contribution::Through(places), Some(sources)) = (contribution, sources) {
                    sources.clear();
                    sources.extend(
                        places.iter().map(|&it| inheritance.source_before(before, kernel[it as usize])),
                    );
                }
            }
            tracer.annotate(before, contest, &sources, &tokens, budget)?;
        }
    }
    Ok(tracer.annotations)
}

fn predecessors(cores: &Cores) -> Lists<CoreId> {
    let mut pairs = Vec::new();
    for core in cores.kernels.ids() {
        pairs.extend(cores.successors.get(core.index()).iter().map(|successor| (successor.0, core)));
    }
    Lists::from_pairs(cores.kernels.len(), &pairs)
}

/// What feeds one reduction, or `None` if it is already known to take part.
type Sources = Option<Vec<Source>>;

struct Tracer<'a> {
    inheritance: &'a Inheritance<'a>,
    /// Each goto's LALR(1) Follow: a token outside it comes that way in no context.
    follows: &'a [TokenSet],
    annotations: Annotations,
    places: FastMap<(CoreId, ContestId, Vec<Contribution>), usize>,
    /// Annotations, with the tokens that their predecessors have yet to hear of.
    pending: VecDeque<(CoreId, usize, TokenSet)>,
    /// The results of [`Self::classify`]. Reused.
    always: TokenSet,
    open: TokenSet,
    /// The tokens that are open for some reduction. Reused.
    any_open: TokenSet,
}

impl Tracer<'_> {
    /// Annotates `core` for those of `tokens` that its kernel has a say in.
    fn annotate(
        &mut self,
        core: CoreId,
        contest: ContestId,
        reductions: &[Sources],
        tokens: &TokenSet,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        self.any_open.clear();
        for sources in reductions.iter().flatten() {
            budget.spend((sources.len() + 4) * budget.set_steps)?;
            self.classify(core, sources, tokens);
            self.any_open.union_with(&self.open);
        }
        if self.any_open.is_empty() {
            return Ok(());
        }

        // Tokens part ways where a reduction is certain or impossible for only some of them.
        let mut groups = vec![(Vec::new(), self.any_open.clone())];
        for sources in reductions {
            let Some(sources) = sources else {
                groups.iter_mut().for_each(|group| group.0.push(Contribution::Always));
                continue;
            };
            self.classify(core, sources, tokens);
            let through = Contribution::Through(self.kernel_places(sources));
            for (mut contributions, mut rest) in std::mem::take(&mut groups) {
                budget.spend(2 * ALLOCATION_STEPS + contributions.len() + budget.set_steps)?;
                for (class, contribution) in [(&self.always, &Contribution::Always), (&self.open, &through)] {
                    if rest.intersects(class) {
                        let mut part = rest.clone();
                        part.intersect_with(class);
                        rest.subtract(class);
                        let mut own = if rest.is_empty() {
                            std::mem::take(&mut contributions)
                        } else {
                            contributions.clone()
                        };
                        own.push(contribution.clone());
                        groups.push((own, part));
                    }
                }
                if !rest.is_empty() {
                    contributions.push(Contribution::Through(Vec::new()));
                    groups.push((contributions, rest));
                }
            }
        }
        groups.into_iter().try_for_each(|(contributions, tokens)| {
            self.record(core, Annotation { contest, contributions, tokens }, budget)
        })
    }

    /// Finds the tokens that `sources` have `always`, and those of `tokens` that are `open`: they
    /// have them in some contexts only.
    fn classify(&mut self, core: CoreId, sources: &[Source], tokens: &TokenSet) {
        let Self { always, open, .. } = self;
        always.clear();
        open.clear();
        for &source in sources {
            match source {
                Source::Kernel(place) => {
                    always.union_with(self.inheritance.certain(core, place));
                    open.union_with(tokens);
                }
                Source::Goto(goto) => {
                    always.union_with(&self.inheritance.always[goto]);
                    open.union_with(&self.follows[goto]);
                }
            }
        }
        open.intersect_with(tokens);
        open.subtract(always);
    }

    fn kernel_places(&self, sources: &[Source]) -> Vec<u32> {
        let mut places = Vec::new();
        for &source in sources {
            match source {
                Source::Kernel(place) => places.push(place as u32),
                Source::Goto(goto) => places.extend_from_slice(self.inheritance.inherited.get(goto)),
            }
        }
        places.sort_unstable();
        places.dedup();
        places
    }

    fn record(&mut self, core: CoreId, mut new: Annotation, budget: &mut Budget) -> Result<(), Exceeded> {
        budget.spend(ALLOCATION_STEPS * (new.contributions.len() + 2))?;
        let annotations = &mut self.annotations[core];
        let key = (core, new.contest, new.contributions.clone());
        let place = *self.places.entry(key).or_insert(annotations.len());
        if let Some(known) = annotations.get_mut(place) {
            new.tokens.subtract(&known.tokens);
            if known.tokens.union_with(&new.tokens) {
                self.pending.push_back((core, place, new.tokens));
            }
            return Ok(());
        }
        budget.reserve_sets(2)?;
        for contribution in &new.contributions {
            let places = if let Contribution::Through(places) = contribution { places.len() } else { 0 };
            budget.reserve(2, 3 * ENTRY_BYTES + places * size_of::<u32>())?;
        }
        self.pending.push_back((core, place, new.tokens.clone()));
        annotations.push(new);
        Ok(())
    }
}
