//! Seeded random grammars, and inputs for them.
//!
//! Tokens are the literals `"a"`, `"b"`, …, and rules are `R0`, `R1`, …. Every rule is reachable
//! and derives a sentence, and none derives itself. Most of the grammars have conflicts.

use std::fmt::Write;

use fastrand::Rng;
use lrgen::__stages::grammar::{Grammar, RuleId, Symbol, TokenId};

/// What a grammar may use besides plain BNF with empty alternatives.
#[derive(Clone, Copy, Debug)]
pub struct Features {
    /// Precedence lines and `%prec`.
    pub precedence: bool,
    /// `%shift` and `%reduce`.
    pub preferences: bool,
    pub several_entries: bool,
    /// At least 3.
    pub most_rules: usize,
}

impl Features {
    pub const ALL: Self = Self { precedence: true, preferences: true, several_entries: true, most_rules: 6 };
    /// What [`RandomGrammar::yacc`] can write.
    pub const YACC: Self = Self { preferences: false, several_entries: false, ..Self::ALL };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Token(char),
    Rule(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub parts: Vec<Part>,
    pub precedence: Option<char>,
    pub preference: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub struct RandomGrammar {
    /// Each line's directive and tokens.
    pub levels: Vec<(&'static str, Vec<char>)>,
    pub rules: Vec<Vec<Alternative>>,
    /// This many rules, from the first, are entry points.
    pub entries: usize,
}

impl RandomGrammar {
    pub fn new(seed: u64, features: Features) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let tokens: Vec<char> = ('a'..='z').take(rng.usize(2..=features.most_rules)).collect();
        let (count, twins) = (rng.usize(1..=features.most_rules), rng.bool());
        let mut grammar = Self { levels: Vec::new(), rules: Vec::new(), entries: 1 };
        while grammar.rules.is_empty() || !grammar.is_sound() {
            grammar.rules =
                if twins { twin_rules(rng, count.max(3), &tokens) } else { free_rules(rng, count, &tokens) };
            grammar.use_every_rule(rng, &tokens);
        }
        if features.precedence && rng.u8(..4) > 0 {
            grammar.add_precedence(rng, &tokens);
        }
        if features.preferences && rng.u8(..3) == 0 {
            for alternative in grammar.rules.iter_mut().flatten() {
                alternative.preference = ["%shift", "%reduce"].get(rng.usize(..6)).copied();
            }
        }
        if features.several_entries && rng.u8(..4) == 0 {
            grammar.entries = rng.usize(1..=grammar.rules.len().min(3));
        }
        grammar
    }

    pub fn lr(&self) -> String {
        self.lr_with_actions("", |_| String::new())
    }

    /// `suffix`, such as `: u32`, follows each rule's name. `action` is given each alternative's
    /// number, from 1.
    pub fn lr_with_actions(&self, suffix: &str, action: impl Fn(usize) -> String) -> String {
        let head = |rule| format!("{}R{rule}{suffix} =", if rule < self.entries { "pub " } else { "" });
        self.write('"', "", head, action)
    }

    pub fn yacc(&self) -> String {
        self.write('\'', "%%\n", |rule| format!("R{rule}:"), |_| String::new())
    }

    fn write(
        &self,
        quote: char,
        separator: &str,
        head: impl Fn(usize) -> String,
        action: impl Fn(usize) -> String,
    ) -> String {
        let token = |token: &char| format!(" {quote}{token}{quote}");
        let mut text = String::new();
        for (directive, tokens) in &self.levels {
            _ = writeln!(text, "{directive}{};", tokens.iter().map(token).collect::<String>());
        }
        text += separator;
        let mut number = 0;
        for (rule, alternatives) in self.rules.iter().enumerate() {
            text += &head(rule);
            for (at, alternative) in alternatives.iter().enumerate() {
                text += if at > 0 { " |" } else { "" };
                text += if alternative.parts.is_empty() { " %empty" } else { "" };
                text.extend(alternative.parts.iter().map(|part| match part {
                    Part::Token(letter) => token(letter),
                    Part::Rule(rule) => format!(" R{rule}"),
                }));
                text.extend(alternative.precedence.map(|it| format!(" %prec{}", token(&it))));
                text.extend(alternative.preference.map(|it| format!(" {it}")));
                number += 1;
                text += &action(number);
            }
            text += ";\n";
        }
        text
    }

    fn add_precedence(&mut self, rng: &mut Rng, tokens: &[char]) {
        let directives = ["%left", "%left", "%right", "%nonassoc", "%precedence"];
        self.levels = (0..rng.usize(1..=3)).map(|_| (pick(rng, &directives), Vec::new())).collect();
        let ranked: Vec<char> = tokens.iter().copied().filter(|_| rng.u8(..5) > 0).collect();
        for &token in &ranked {
            let level = rng.usize(..self.levels.len());
            self.levels[level].1.push(token);
        }
        self.levels.retain(|(_, tokens)| !tokens.is_empty());
        for alternative in self.rules.iter_mut().flatten() {
            alternative.precedence = rng.choice(&ranked).copied().filter(|_| rng.u8(..3) == 0);
        }
    }

    /// Makes an earlier rule use any rule that none does, so that the first reaches them all.
    fn use_every_rule(&mut self, rng: &mut Rng, tokens: &[char]) {
        for rule in 1..self.rules.len() {
            if !self.rules[..rule].iter().flatten().any(|it| it.parts.contains(&Part::Rule(rule))) {
                let user = rng.usize(..rule);
                self.rules[user].push(in_context(rng, rule, tokens));
            }
        }
    }

    /// The rules that have an alternative made only of such rules and, if allowed, tokens.
    fn deriving(&self, tokens: bool) -> Vec<bool> {
        let mut derives = vec![false; self.rules.len()];
        for rule in (0..self.rules.len()).cycle().take(self.rules.len().pow(2)) {
            let fits = |part: &Part| if let Part::Rule(rule) = *part { derives[rule] } else { tokens };
            derives[rule] = self.rules[rule].iter().any(|it| it.parts.iter().all(fits));
        }
        derives
    }

    fn is_sound(&self) -> bool {
        let nullable = self.deriving(false);
        let vanishes = |part: &Part| matches!(*part, Part::Rule(rule) if nullable[rule]);
        // Peels off the rules that can become no remaining rule alone. A cycle is never peeled.
        let mut remains = vec![true; self.rules.len()];
        for rule in (0..self.rules.len()).cycle().take(self.rules.len().pow(2)) {
            remains[rule] = self.rules[rule].iter().any(|Alternative { parts, .. }| {
                (0..parts.len()).any(|at| {
                    matches!(parts[at], Part::Rule(other) if remains[other])
                        && parts[..at].iter().chain(&parts[at + 1..]).all(vanishes)
                })
            });
        }
        !remains.contains(&true) && !self.deriving(true).contains(&false)
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn any_alternative(rng: &mut Rng, rules: usize, tokens: &[char]) -> Alternative {
    let length = pick(rng, &[0, 1, 1, 2, 2, 2, 3, 3, 4]);
    let mut part =
        || if rng.u8(..5) < 2 { Part::Rule(rng.usize(..rules)) } else { Part::Token(pick(rng, tokens)) };
    Alternative { parts: (0..length).map(|_| part()).collect(), ..Alternative::default() }
}

fn in_context(rng: &mut Rng, rule: usize, tokens: &[char]) -> Alternative {
    let mut token = || (rng.u8(..5) > 0).then(|| Part::Token(pick(rng, tokens)));
    let parts = [token(), Some(Part::Rule(rule)), token()].into_iter().flatten().collect();
    Alternative { parts, ..Alternative::default() }
}

fn free_rules(rng: &mut Rng, count: usize, tokens: &[char]) -> Vec<Vec<Alternative>> {
    (0..count).map(|_| (0..rng.usize(1..=3)).map(|_| any_alternative(rng, count, tokens)).collect()).collect()
}

/// Two rules that match the same text in crossed contexts, which is what LALR gets wrong.
fn twin_rules(rng: &mut Rng, count: usize, tokens: &[char]) -> Vec<Vec<Alternative>> {
    let mut rules = free_rules(rng, count, tokens);
    let twins = [count - 2, count - 1];
    rules[twins[0]].truncate(rng.usize(1..=2));
    rules[twins[1]] = vec![rules[twins[0]][0].clone()];
    if rng.u8(..3) == 0 {
        rules[twins[1]][0].parts.push(Part::Token(pick(rng, tokens)));
    }
    let user = rng.usize(..twins[0]);
    rules[user].truncate(rng.usize(..=1));
    let after = [pick(rng, tokens), pick(rng, tokens)];
    for (before, twin) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let parts =
            vec![Part::Token(tokens[before]), Part::Rule(twins[twin]), Part::Token(after[before ^ twin])];
        let crossed = Alternative { parts, ..Alternative::default() };
        rules[user].push(if rng.u8(..6) > 0 { crossed } else { in_context(rng, twins[twin], tokens) });
    }
    rules
}

/// A sentence of `rule`, cut short if it grows long. Half the time, one token is then changed.
pub fn random_input(rng: &mut Rng, grammar: &Grammar, rule: RuleId) -> Vec<TokenId> {
    let (mut input, mut pending) = (Vec::new(), vec![Symbol::Rule(rule)]);
    for _ in 0..60 {
        match pending.pop() {
            Some(Symbol::Token(token)) => input.push(token),
            Some(Symbol::Rule(rule)) => {
                let alternative = pick(rng, &grammar.rules[rule].alternatives);
                pending.extend(grammar.alternatives[alternative].symbols.iter().rev());
            }
            None => break,
        }
    }
    if grammar.tokens.len() > 1 && rng.bool() {
        let at = rng.usize(..=input.len());
        let (removed, added) = pick(rng, &[(0, 1), (1, 0), (1, 1)]);
        let token = TokenId(rng.u32(1..grammar.tokens.len() as u32));
        input.splice(at..input.len().min(at + removed), vec![token; added]);
    }
    input
}
