//! Which classes a grammar belongs to, and why not. Precedence plays no part.

mod llk;
mod lrk;
mod strings;

use lrgen::__stages::automaton::{self, Item};
use lrgen::__stages::base::{count, join};
use lrgen::__stages::conflicts::Action;
use lrgen::__stages::grammar::{Grammar, Sets, Symbol};
use lrgen::Method;
pub use strings::{MAX_LOOKAHEAD, MAX_STEPS};
use strings::{OutOfSteps, Strings};

use crate::ll1::{self, Cycle};
use crate::load::Tables;
use crate::spelling::dotted;

/// How many of the actions in a conflict are described.
const MAX_ACTIONS: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// Its field in JSON, such as `slr`.
    pub key: String,
    pub name: String,
    pub answer: Answer,
    pub states: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No(String),
    /// A limit was reached first.
    Unknown(String),
}

impl Answer {
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Yes => Some(true),
            Self::No(_) => Some(false),
            Self::Unknown(_) => None,
        }
    }

    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Yes => None,
            Self::No(reason) | Self::Unknown(reason) => Some(reason),
        }
    }
}

/// LL(1) to LL(`lookahead`), then LR(0), SLR, LALR, and LR(1) to LR(`lookahead`).
/// Each class with more lookahead than one token may take `steps`.
pub fn classify(grammar: &Grammar, lookahead: usize, steps: usize) -> Vec<Class> {
    let mut grammar = grammar.clone();
    grammar.tokens.iter_mut().for_each(|token| token.precedence = None);
    for alternative in grammar.alternatives.iter_mut() {
        (alternative.precedence, alternative.preference) = (None, None);
    }
    let grammar = &grammar;
    let mut classes = vec![ll1_class(grammar)];
    let sets = Sets::new(grammar);
    let cycle = grammar.entries.iter().find_map(|entry| Cycle::below(grammar, &sets, entry.rule));
    deepen(&mut classes, "LL", lookahead, steps, |k| match &cycle {
        Some(cycle) => Ok(Answer::No(format!("{}, which no lookahead cures", cycle.describe(grammar)))),
        None => llk::decide(Strings::new(grammar, k, steps)?),
    });
    classes.extend(lr_classes(grammar));
    deepen(&mut classes, "LR", lookahead, steps, |k| lrk::decide(Strings::new(grammar, k, steps)?));
    classes
}

/// Follows the last class, which is that of `family` for one token, with those up to `lookahead`.
fn deepen(
    classes: &mut Vec<Class>,
    family: &str,
    lookahead: usize,
    steps: usize,
    decide: impl Fn(usize) -> Result<Answer, OutOfSteps>,
) {
    let undecided = |OutOfSteps| Answer::Unknown(format!("not decided within {steps} steps"));
    for k in 2..=lookahead {
        let answer = match classes.last().map(|class| &class.answer) {
            Some(settled @ (Answer::Yes | Answer::Unknown(_))) => settled.clone(),
            _ => decide(k).unwrap_or_else(undecided),
        };
        let (key, name) = (format!("{}{k}", family.to_lowercase()), format!("{family}({k})"));
        classes.push(Class { key, name, answer, states: None });
    }
}

fn ll1_class(grammar: &Grammar) -> Class {
    let table = ll1::Table::new(grammar);
    let answer = table.conflicts(grammar).next().map_or(Answer::Yes, |it| Answer::No(it.reason(grammar)));
    Class { key: "ll1".into(), name: "LL(1)".into(), answer, states: None }
}

fn lr_classes(grammar: &Grammar) -> [Class; 4] {
    let mut classes = [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1].map(|method| {
        let (answer, states) = match Tables::build(grammar, method) {
            Ok(tables) => (answer(grammar, &tables), Some(tables.automaton.states.len())),
            Err(limit) => {
                // IELR(1) has a conflict exactly if canonical LR(1) does, and far fewer states.
                let smaller =
                    (method == Method::Lr1).then(|| Tables::build(grammar, Method::Ielr).ok()).flatten();
                (smaller.map_or(Answer::Unknown(limit.message), |tables| answer(grammar, &tables)), None)
            }
        };
        let name = method.to_string().replace("canonical ", "");
        Class { key: method.keyword().into(), name, answer, states }
    });
    let causes = [
        "one token of lookahead settles it",
        "that token is in FOLLOW but cannot come there",
        "merging states with the same core causes it",
    ];
    if let Some(weakest) = classes.iter().position(|class| class.answer == Answer::Yes).filter(|&at| at > 0)
        && let Answer::No(reason) = &mut classes[weakest - 1].answer
    {
        *reason = format!("{reason}; {}", causes[weakest - 1]);
    }
    classes
}

fn answer(grammar: &Grammar, Tables { automaton, actions }: &Tables) -> Answer {
    let Some(conflict) = actions.conflicts.first() else { return Answer::Yes };
    let items = automaton::closure(grammar, &automaton.kernels[automaton.states[conflict.state].core]);
    let shifts = |item: &&Item| item.next(grammar) == Some(Symbol::Token(conflict.token));
    let choices = conflict.actions.iter().take(MAX_ACTIONS).filter_map(|action| match action {
        Action::Shift(_) => items.iter().find(shifts).map(|&item| describe(grammar, item)),
        Action::Reduce(alternative) => Some(format!("reduce `{}`", grammar.show(*alternative, None))),
        Action::Accept => Some("accept".to_owned()),
        Action::Error => None,
    });
    let of_many = match actions.shift_reduce + actions.reduce_reduce {
        ..=1 => String::new(),
        all => format!(" (1 of {})", count(all, "conflict")),
    };
    let kind = if automaton.method == Method::Ielr { "IELR(1) state" } else { "state" };
    let (state, token) = (conflict.state.0, &grammar.tokens[conflict.token].name);
    Answer::No(format!("on `{token}`, {kind} {state} can {}{of_many}", join(choices, "or")))
}

/// What an item asks the parser to do.
fn describe(grammar: &Grammar, item: Item) -> String {
    if item.next(grammar).is_some() {
        format!("shift for `{}`", dotted(grammar, item))
    } else if grammar.is_start(item.alternative) {
        "accept".to_owned()
    } else {
        format!("reduce `{}`", grammar.show(item.alternative, None))
    }
}
