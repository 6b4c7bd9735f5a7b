//! Names the mistake behind a cause, and finds a change that is seen to remove it.

mod draft;
mod operators;
mod rewrites;
mod second_token;
mod trial;

use super::atlas::Atlas;
use super::clash::{Choice, Clash, Shape};
use super::survey::Findings;
use super::unify::Proof;
use super::{Case, Diagnosis};
use crate::base::{Method, join};
use crate::grammar::{AltId, Associativity, RuleId, Symbol, TokenId};
use crate::source::{Fix, Notation, Span};
use draft::Draft;
use rewrites::{Candidate, Rewriter};
use trial::{Signatures, Trial, Trials};

/// Inlining one rule can move the conflict to the rule that uses it. This many times, it is followed.
const MAX_INLINE_ROUNDS: usize = 4;

pub struct Verdict {
    pub diagnosis: Diagnosis,
    /// The operators at fault, for [`Diagnosis::Precedence`] and [`Diagnosis::Associativity`].
    pub operators: Vec<TokenId>,
    /// It has no edits if the file's notation cannot say it, and its title must do.
    pub fix: Option<Fix>,
    /// The conflicts left after a fix that removes conflicts and does not merely settle them.
    left: Option<Signatures>,
}

pub struct Workshop<'a> {
    case: Case<'a>,
    atlas: &'a Atlas<'a>,
    trials: Trials<'a>,
}

impl Verdict {
    fn new(diagnosis: Diagnosis) -> Self {
        Self { diagnosis, operators: Vec::new(), fix: None, left: None }
    }

    /// For a fix that chooses between actions, and might hide an unrelated conflict too.
    fn settling(self) -> Self {
        Self { left: None, ..self }
    }
}

impl<'a> Workshop<'a> {
    pub fn new(case: Case<'a>, atlas: &'a Atlas<'a>, effort: usize) -> Self {
        Self { case, atlas, trials: Trials::new(case, effort) }
    }

    /// Whether the verdict's fix removes these conflicts as well.
    pub fn cures(&self, verdict: &Verdict, clashes: &[Clash]) -> bool {
        verdict.left.as_ref().is_some_and(|left| self.trials.are_gone(clashes, left))
    }

    pub fn examine(&mut self, findings: &Findings<'_>) -> Verdict {
        match (findings.clashes[0].shape, findings.proof()) {
            (Shape::Method, _) => self.change_method(),
            (Shape::Operators(_), _) => self.rank_operators(findings.clashes),
            (Shape::Other, Some(proof)) => self.disambiguate(findings.clashes, proof),
            (Shape::Other, None) => self.put_off_choice(findings),
        }
    }

    /// The verdict, with the first candidate that removes `clashes` and adds no conflict.
    fn try_each(
        &mut self,
        diagnosis: Diagnosis,
        clashes: &[Clash],
        candidates: Vec<Candidate<'_>>,
    ) -> Verdict {
        for candidate in candidates {
            if let Ok(verdict) = self.try_one(diagnosis, clashes, candidate) {
                return verdict;
            }
        }
        Verdict::new(diagnosis)
    }

    /// Fails with the names of the rules in any new conflicts.
    fn try_one(
        &mut self,
        diagnosis: Diagnosis,
        clashes: &[Clash],
        (title, draft): Candidate<'_>,
    ) -> Result<Verdict, Vec<String>> {
        match self.trials.run(&draft) {
            Trial::Clean(left) if self.trials.are_gone(clashes, &left) => {
                Ok(Verdict { fix: Some(draft.into_fix(title)), left: Some(left), ..Verdict::new(diagnosis) })
            }
            Trial::Worse(culprits) => Err(culprits),
            Trial::Clean(_) | Trial::Failed => Err(Vec::new()),
        }
    }

    /// Sorting the conflicts has already built the IELR(1) tables, so this needs no trial.
    fn change_method(&self) -> Verdict {
        let mut draft = Draft::new(self.case);
        if let Some(written) =
            self.case.grammar.method.as_ref().filter(|it| it.value == self.case.automaton.method)
        {
            let is_yacc = draft.notation == Notation::Yacc;
            draft
                .replace(written.span, if is_yacc { "%define lr.type ielr" } else { Method::Ielr.keyword() });
        }
        let mut title = "use IELR(1), which is lrgen's default and has no such conflict".to_owned();
        if draft.edits.is_empty() {
            title += ": choose the method `ielr`";
            title +=
                if draft.notation == Notation::Yacc { "; for Bison, `%define lr.type ielr`" } else { "" };
        }
        Verdict { fix: Some(Fix { title, edits: draft.edits }), ..Verdict::new(Diagnosis::Method) }
    }

    fn rank_operators(&mut self, clashes: &[Clash]) -> Verdict {
        let mut draft = Draft::new(self.case);
        let plan = operators::plan(self.atlas, &mut draft, clashes);
        let (diagnosis, mut title) = if plan.lacks_precedence {
            (
                Diagnosis::Precedence,
                "declare how tightly each binds, loosest first; check that this order suits your language",
            )
        } else {
            (
                Diagnosis::Associativity,
                "say how they group: `%left`, `%right`, or `%nonassoc` to forbid a chain",
            )
        };
        let with_inlining;
        if !plan.inlined.is_empty() {
            let action = self.inlining(&plan.inlined);
            let also = if draft.edits.iter().any(|edit| edit.text.ends_with('\n')) {
                ", and declare that, loosest first"
            } else {
                ""
            };
            with_inlining = format!("{action}, so that each operator brings its own precedence{also}");
            title = &with_inlining;
        }
        let verdict = self.try_each(diagnosis, clashes, vec![(title.to_owned(), draft)]);
        Verdict { operators: plan.operators, ..verdict.settling() }
    }

    fn inlining(&self, rules: &[RuleId]) -> String {
        let mut names = Vec::new();
        for &rule in rules {
            // The uses of a rule with parameters are one rule to the user.
            let name = &self.case.grammar.rules[rule].name;
            let name = format!("`{}`", name.split('<').next().filter(|it| !it.is_empty()).unwrap_or(name));
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let are_actions = names.iter().all(|name| name.starts_with("`$@"));
        let names = join(names, "and");
        match self.case.sources.notation() {
            Notation::Lr => format!("inline {names}"),
            Notation::Yacc if are_actions => format!("move the mid-rule action ({names}) further right"),
            _ => format!("replace each use of {names} with what it stands for"),
        }
    }

    fn disambiguate(&mut self, clashes: &[Clash], proof: &Proof<'_>) -> Verdict {
        let grammar = self.case.grammar;
        if self.dangles(proof) {
            let candidates = self
                .prefer(clashes, "give it to the nearest one, as most languages do")
                .into_iter()
                .collect();
            return self.try_each(Diagnosis::DanglingElse, clashes, candidates).settling();
        }
        let rewriter = Rewriter { case: self.case, atlas: self.atlas };
        let [a, b] = &proof.trees;
        let (in_a, in_b) = (a.alternatives(), b.alternatives());
        let is_empty = |id: AltId| self.atlas.length(id) == 0;
        let span = |id: AltId| grammar.alternatives[id].span;
        let all_empty = proof.clash.reductions().all(is_empty);
        let is_about_emptiness = all_empty && in_a.contains(&proof.clash.reduced())
            || a.sides().concat().is_empty()
            || in_a[0] != in_b[0] && span(in_a[0]) == span(in_b[0]) && rewriter.has_optional_part(in_a[0]);

        let mut candidates = Vec::new();
        if is_about_emptiness || all_empty {
            rewriter.simplify_options(in_a[0], &mut candidates);
        }
        // The simpler tree is more likely the needless special case; of two alike, the later.
        let (simpler, other) = if in_a.len() < in_b.len() { (a, b) } else { (b, a) };
        candidates.extend(rewriter.remove_redundant(simpler, other));
        candidates.extend(rewriter.remove_redundant(other, simpler));
        let diagnosis = if is_about_emptiness { Diagnosis::Emptiness } else { Diagnosis::Other };
        let verdict =
            self.try_each(if all_empty { Diagnosis::Emptiness } else { diagnosis }, clashes, candidates);
        if verdict.fix.is_some() {
            return verdict;
        }
        let title = match proof.clash.choices[0] {
            Choice::Shift => "if you always mean the first tree, which is the longer match, say so",
            Choice::Reduce(_) => {
                "if you always mean the first tree, say so; if always the second, mark its alternative"
            }
        };
        let is_lr = self.case.sources.notation() == Notation::Lr;
        let candidates = self.prefer(clashes, title).filter(|_| is_lr).into_iter().collect();
        self.try_each(diagnosis, clashes, candidates).settling()
    }

    /// Whether the lookahead starts an optional ending of either of two nested uses of one rule.
    fn dangles(&self, proof: &Proof<'_>) -> bool {
        let alternatives = &self.case.grammar.alternatives;
        let [Choice::Shift, Choice::Reduce(short)] = proof.clash.choices else { return false };
        let short = &alternatives[short];
        let [inner, outer] = proof.shown_trees().map(|tree| tree.owner_of_lookahead());
        let extends = |long: AltId| {
            alternatives[long].symbols.len() > short.symbols.len()
                && alternatives[long].symbols.starts_with(&short.symbols)
        };
        let is_short_form = match short.symbols[..] {
            [] => inner.is_some_and(|inner| alternatives[inner].rule == short.rule),
            [_, .., Symbol::Rule(_)] => {
                self.atlas.kernel(proof.clash.state).iter().any(|item| extends(item.alternative))
            }
            _ => false,
        };
        let used = proof.trees[0].alternatives();
        let is_nested = used[1..].iter().any(|&it| alternatives[it].rule == alternatives[used[0]].rule);
        inner == outer && is_short_form && is_nested
    }

    /// Settles every clash in favour of its first choice.
    fn prefer(&self, clashes: &[Clash], title: &str) -> Option<Candidate<'a>> {
        let (grammar, mut draft) = (self.case.grammar, Draft::new(self.case));
        let spans: Vec<Span> = clashes.iter().map(|it| grammar.alternatives[it.reduced()].span).collect();
        let rewriter = Rewriter { case: self.case, atlas: self.atlas };
        if !clashes.iter().all(|it| rewriter.written(it.reduced()).is_some_and(|it| it.preference.is_none()))
        {
            return None;
        }
        if draft.notation == Notation::Lr {
            let mark = if clashes[0].choices[0] == Choice::Shift { " %shift" } else { " %reduce" };
            spans.iter().for_each(|&span| draft.append(span, mark));
            return Some((title.to_owned(), draft));
        }
        let (lower, mut tokens) = (draft.fresh_name("NO_ELSE"), grammar.empty_token_set());
        clashes.iter().for_each(|clash| _ = tokens.union_with(&clash.tokens));
        let unranked = tokens.iter().filter(|&token| grammar.tokens[token].precedence.is_none());
        let higher: Vec<_> = unranked.map(|token| draft.token(token)).collect();
        spans.iter().for_each(|&span| draft.set_precedence(span, &lower));
        draft.add_line(0, Associativity::Unspecified, &[lower]);
        if !higher.is_empty() {
            draft.add_line(0, Associativity::Unspecified, &higher);
        }
        Some((title.to_owned(), draft))
    }

    /// For a conflict that is not known to be an ambiguity.
    fn put_off_choice(&mut self, findings: &Findings<'_>) -> Verdict {
        let (grammar, clashes, example) = (self.case.grammar, findings.clashes, &findings.example);
        let two_tokens = second_token::decides(self.atlas, example.clash, example.lookahead);
        let mut wanted: Vec<RuleId> =
            clashes.iter().flat_map(Clash::reductions).map(|it| grammar.alternatives[it].rule).collect();
        let (mut inlined, first) = (Vec::new(), wanted[0]);
        for _ in 0..MAX_INLINE_ROUNDS {
            let (mut draft, known) = (Draft::new(self.case), inlined.len());
            for &rule in &wanted {
                if draft.inline(rule) && !inlined.contains(&rule) {
                    inlined.push(rule);
                }
            }
            if inlined.len() == known {
                break;
            }
            let title = format!("{}, so that the parser can put off its choice", self.inlining(&inlined));
            let diagnosis = if two_tokens { Diagnosis::TwoTokens } else { Diagnosis::Inline };
            match self.try_one(diagnosis, clashes, (title, draft)) {
                Ok(verdict) => return verdict,
                Err(culprits) => wanted
                    .extend(grammar.rules.ids().filter(|&it| culprits.contains(&grammar.rules[it].name))),
            }
        }
        let candidates =
            Rewriter { case: self.case, atlas: self.atlas }.recurse_on_the_left(first).into_iter().collect();
        self.try_each(if two_tokens { Diagnosis::TwoTokens } else { Diagnosis::Other }, clashes, candidates)
    }
}
