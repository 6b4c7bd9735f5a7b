//! Puts a cause into words.

use super::atlas::Atlas;
use super::clash::{Choice, Clash};
use super::draw::draw;
use super::fixes::Verdict;
use super::stack::Stack;
use super::survey::Findings;
use super::unify::Outcome;
use super::{Case, Cause, Diagnosis, Kind, Reading, Tree, accepted};
use crate::base::{BitSet, Method, count, join};
use crate::grammar::{AltId, Grammar, RuleKind, TokenId};
use crate::source::{Diagnostic, Label, Severity};

const END: &str = "the end of input";
const DOUBT: &str = "though precedence may always steer the parser away before it gets that far";
const MAX_NAMES: usize = 4;
const MAX_UNDERLINED: usize = 16;
/// How many tokens of an input are shown on each side of the dot.
const MAX_SHOWN_TOKENS: usize = 30;

struct Writer<'a> {
    grammar: &'a Grammar,
    atlas: &'a Atlas<'a>,
    findings: &'a Findings<'a>,
    clash: &'a Clash,
    /// The lookahead in the trees, ready for a sentence.
    token: String,
    trees: [Tree; 2],
    /// The input that each tree is a part of, where they differ.
    inputs: [Option<String>; 2],
}

/// `clashes` are all that the report stands for, which may be more than the findings came from.
pub fn cause(
    case: Case<'_>,
    atlas: &Atlas<'_>,
    findings: &Findings<'_>,
    clashes: &[&Clash],
    verdict: &Verdict,
) -> Cause {
    let (grammar, example) = (case.grammar, &findings.example);
    let (mut tokens, mut states) = (grammar.empty_token_set(), BitSet::new(case.automaton.states.len()));
    let mut alternatives = BitSet::new(grammar.alternatives.len());
    for clash in clashes {
        tokens.union_with(&clash.tokens);
        states.insert(clash.state);
        clash.reductions().for_each(|alternative| _ = alternatives.insert(alternative));
        for token in clash.tokens.iter().filter(|_| clash.choices[0] == Choice::Shift) {
            let Some(next) = case.automaton.states[clash.state].shift(token) else { continue };
            atlas.kernel(next).iter().for_each(|item| _ = alternatives.insert(item.alternative));
        }
    }
    let (tokens, states): (Vec<TokenId>, Vec<_>) = (tokens.iter().collect(), states.iter().collect());

    let writer = Writer::new(atlas, findings);
    let kind = writer.clash.kind();
    let (severity, adjective) = match accepted(grammar, case.actions, kind) {
        true => (Severity::Note, "expected "),
        false => (Severity::Error, ""),
    };
    let headline =
        format!("{adjective}{} conflict: {}", kind.name(), writer.headline(verdict, case.automaton.method));
    let mut report = writer.underline(Diagnostic::new(severity, headline), clashes).note(writer.input());
    let readings: Vec<Reading> = (0..2)
        .map(|side| Reading { caption: writer.caption(side), tree: writer.trees[side].clone() })
        .collect();
    let drawings = draw(grammar, &writer.trees);
    let [first, second] =
        [0, 1].map(|side| format!("{}:\n  {}", readings[side].caption, drawings[side].join("\n  ")));
    report = match first == second {
        true => report.note(format!("the two trees look alike, for in both the parser would {first}")),
        false => report.note(format!("the parser can {first}")).note(format!("or it can {second}")),
    };
    if tokens.len() > 1 || states.len() > 1 {
        let (tokens, states) = (writer.list(&tokens, "and"), count(states.len(), "state"));
        report = report.note(format!("this report covers the conflicts on {tokens}, in {states}"));
    }
    let diagnosis = verdict.diagnosis;
    Cause {
        kind,
        diagnosis,
        tokens,
        states,
        alternatives: alternatives.iter().collect(),
        input: example.input.clone().unwrap_or_default(),
        lookahead: example.lookahead,
        confirmed: example.confirmed,
        readings,
        sentence: findings.proof().map(|proof| proof.sentence.clone()),
        report: writer.advise(report, verdict, case.automaton.method),
    }
}

impl<'a> Writer<'a> {
    fn new(atlas: &'a Atlas<'a>, findings: &'a Findings<'a>) -> Self {
        let (grammar, clash, example) = (atlas.grammar, findings.clash(), &findings.example);
        let (token, trees, inputs) = (String::new(), [Tree::Dot, Tree::Dot], [None, None]);
        let mut writer = Self { grammar, atlas, findings, clash, token, trees, inputs };
        if let Some(proof) = findings.proof() {
            writer.token = writer.list(&[*proof.sentence.get(proof.dot).unwrap_or(&TokenId::END)], "");
            writer.trees = proof.shown_trees();
            return writer;
        }
        writer.token = writer.list(&[example.lookahead], "");
        for side in 0..2 {
            writer.trees[side] = match example.tree(atlas, side) {
                Some(tree) => {
                    if let [Some(before), Some(after)] = tree.sides().map(|side| atlas.shortest.spell(&side))
                    {
                        writer.inputs[side] = Some(writer.spell(&before, &after));
                    }
                    tree.around_dot().clone()
                }
                None => writer.bare_tree(clash.choices[side]),
            };
        }
        writer
    }

    /// The choice with nothing around it.
    fn bare_tree(&self, choice: Choice) -> Tree {
        let Choice::Reduce(alternative) = choice else {
            let item = self.atlas.kernel(self.clash.state)[0];
            let mut children = Tree::leaves_of(&self.grammar.alternatives[item.alternative].symbols);
            children.insert(item.dot as usize, Tree::Dot);
            return Tree::Node(item.alternative, children);
        };
        let mut stack = Stack::new(self.atlas, &self.atlas.path_to(self.clash.state));
        stack.reduce(alternative);
        stack.trees.pop().unwrap_or(Tree::Dot)
    }

    fn list(&self, tokens: &[TokenId], conjunction: &str) -> String {
        let name = |&token: &TokenId| match token {
            TokenId::END => END.to_owned(),
            _ => format!("`{}`", self.grammar.tokens[token].name),
        };
        let shown = if tokens.len() > MAX_NAMES + 1 { MAX_NAMES } else { tokens.len() };
        let more = (shown < tokens.len()).then(|| format!("{} more", tokens.len() - shown));
        join(tokens[..shown].iter().map(name).chain(more), conjunction)
    }

    fn spell(&self, before: &[TokenId], after: &[TokenId]) -> String {
        let name = |&token: &TokenId| self.grammar.tokens[token].name.as_str();
        let skipped = before.len().saturating_sub(MAX_SHOWN_TOKENS);
        let mut words = if skipped > 0 { vec!["…"] } else { Vec::new() };
        words.extend(before[skipped..].iter().map(name));
        words.push("•");
        words.extend(after.iter().take(MAX_SHOWN_TOKENS).map(name));
        words.extend((after.len() > MAX_SHOWN_TOKENS).then_some("…"));
        words.join(" ")
    }

    fn rule_of(&self, alternative: AltId) -> &str {
        &self.grammar.rules[self.grammar.alternatives[alternative].rule].name
    }

    /// What the parser does not know.
    fn question(&self) -> String {
        let token = &self.token;
        match self.clash.choices.map(Choice::reduction) {
            [Some(a), Some(b)] if self.rule_of(a) == self.rule_of(b) => {
                format!("which alternative of `{}` comes before {token}", self.rule_of(a))
            }
            [Some(a), Some(b)] => {
                format!("whether `{}` or `{}` comes before {token}", self.rule_of(a), self.rule_of(b))
            }
            [_, Some(only)] if self.atlas.length(only) == 0 => {
                format!("whether an empty `{}` comes before {token}", self.rule_of(only))
            }
            [_, only] => format!("whether `{}` ends before {token}", only.map_or("", |it| self.rule_of(it))),
        }
    }

    fn headline(&self, verdict: &Verdict, method: Method) -> String {
        let (question, root) =
            (self.question(), self.trees[0].alternative().map_or("", |it| self.rule_of(it)));
        let operators = self.list(&verdict.operators, "and");
        let have = if verdict.operators.len() == 1 { "has" } else { "have" };
        match verdict.diagnosis {
            Diagnosis::Precedence if verdict.operators.is_empty() => {
                format!("`{}` has no precedence", self.grammar.show(self.clash.reduced(), None))
            }
            Diagnosis::Precedence => format!("{operators} {have} no precedence"),
            Diagnosis::Associativity => format!("{operators} {have} no associativity"),
            Diagnosis::DanglingElse => {
                format!("{} can belong to the inner or the outer `{root}` (a dangling else)", self.token)
            }
            Diagnosis::Emptiness if self.trees[0].sides().concat().is_empty() => {
                format!("`{root}` can be empty in two ways")
            }
            Diagnosis::Emptiness => format!("`{root}` has a list or option that can be empty in two ways"),
            Diagnosis::TwoTokens => format!("it takes two tokens of lookahead to tell {question}"),
            Diagnosis::Method => format!("{method} is too weak to tell {question}"),
            Diagnosis::Other if self.findings.proof().is_some() => {
                format!("`{root}` can match the same input in two ways")
            }
            Diagnosis::Inline | Diagnosis::Other => format!("one token of lookahead cannot tell {question}"),
        }
    }

    fn underline(&self, mut report: Diagnostic, clashes: &[&Clash]) -> Diagnostic {
        let (grammar, token) = (self.grammar, &self.token);
        let span = |alternative: AltId| grammar.alternatives[alternative].span;
        let ends = |alternative: AltId| match grammar.rules[grammar.alternatives[alternative].rule].kind {
            _ if self.atlas.length(alternative) == 0 => "this can be empty",
            RuleKind::List => "an item of this can end",
            _ => "this can end",
        };
        let reduced: Vec<AltId> = self.clash.reductions().collect();
        let mut text = match token.as_str() {
            END => format!("{} where the input ends", ends(reduced[0])),
            _ => format!("{} before {token}", ends(reduced[0])),
        };
        let rival = match reduced.get(1) {
            Some(&second) => Some((span(second), format!("and {} there too", ends(second)))),
            None => self.trees[0]
                .owner_of_lookahead()
                .map(|it| (span(it), format!("but this can take the {token}"))),
        };
        let is_same = rival.as_ref().is_some_and(|rival| rival.0 == span(reduced[0]));
        if is_same {
            text += if reduced.len() == 1 { ", or take it" } else { ", in two ways" };
        }
        report = report.label(span(reduced[0]), text);
        // Two expansions of one written alternative differ in the parts that they keep.
        if let ([a, b], true) = (&reduced[..], is_same) {
            let [a, b] = [a, b].map(|&it| &grammar.alternatives[it].symbol_spans);
            for (own, other, text) in [(a, b, "one reading uses this"), (b, a, "the other uses this")] {
                if let Some(&part) =
                    own.iter().find(|part| !other.contains(part)).filter(|_| a.len() == b.len())
                {
                    report = report.label(part, text);
                }
            }
        }
        if let Some((span, text)) = rival.filter(|_| !is_same) {
            report = report.label(span, text);
        }
        let mut underline = |alternative: AltId, text: &str| {
            let is_new = report.labels.iter().all(|label| label.span != span(alternative));
            if is_new && report.labels.len() < MAX_UNDERLINED && !grammar.is_start(alternative) {
                report.labels.push(Label { span: span(alternative), text: text.to_owned() });
            }
        };
        if self.findings.proof().is_some() {
            self.trees.iter().filter_map(Tree::alternative).for_each(|root| underline(root, ""));
        }
        clashes
            .iter()
            .flat_map(|clash| clash.reductions())
            .for_each(|alternative| underline(alternative, ""));
        report
    }

    /// The note that shows an input which leads to the conflict.
    fn input(&self) -> String {
        let example = &self.findings.example;
        let Some(proof) = self.findings.proof() else { return self.shortest_input() };
        let mut text = "the grammar is ambiguous: ".to_owned();
        if proof.sentence.is_empty() {
            text += "the empty input has two parse trees";
        } else {
            let (before, after) = proof.sentence.split_at(proof.dot);
            text += &format!("this input has two parse trees\n  {}", self.spell(before, after));
        }
        match &example.input {
            Some(_) if !example.confirmed && self.atlas.settles => text + "\n" + DOUBT,
            Some(input) if example.confirmed && input.len() < proof.dot => {
                text + "\n" + &self.shortest_input()
            }
            _ => text,
        }
    }

    fn shortest_input(&self) -> String {
        let example = &self.findings.example;
        let Some(input) = &example.input else {
            return "the shortest input that gets here is too long to show".to_owned();
        };
        let input = self.spell(input, &[example.lookahead]);
        if example.confirmed {
            return format!("the shortest input that gets here is\n  {input}");
        }
        let text =
            format!("no input was seen to get here; by the rules alone, the conflict is at\n  {input}");
        if self.atlas.settles { text + "\n" + DOUBT } else { text }
    }

    fn caption(&self, side: usize) -> String {
        let example = &self.findings.example;
        let action = match self.clash.choices[side] {
            Choice::Reduce(alternative) => format!("reduce `{}`", self.grammar.show(alternative, None)),
            Choice::Shift
                if self.trees[side].owner_of_lookahead().is_none() && example.lookahead == TokenId::END =>
            {
                "accept the input".to_owned()
            }
            Choice::Shift => format!("shift {}", self.token),
        };
        match &self.inputs[side] {
            Some(input) => format!("{action}, as in `{input}`"),
            None if self.findings.proof().is_some() || example.is_possible(side) => action,
            None => format!("{action}, although {} never follows it here", self.token),
        }
    }

    fn advise(&self, mut report: Diagnostic, verdict: &Verdict, method: Method) -> Diagnostic {
        if verdict.diagnosis == Diagnosis::Method {
            let weakness = match method {
                Method::Lr0 => "LR(0) reduces without looking at the next token",
                Method::Slr => "SLR(1) reduces on any token that can follow the rule anywhere",
                _ => {
                    "LALR(1) merges the states that these inputs lead to, and the merging causes the conflict"
                }
            };
            report = report.note(format!("the grammar is not at fault: {weakness}"));
        }
        match verdict.fix.clone() {
            Some(fix) if fix.edits.is_empty() => return report.help(fix.title),
            Some(fix) => return report.fix(fix),
            None => {}
        }
        if matches!(self.findings.search, Outcome::OutOfSteps) && verdict.diagnosis != Diagnosis::TwoTokens {
            report = report
                .note("no input with two parse trees was found; `lrgen check --effort 10` searches longer");
        }
        report.help(match (verdict.diagnosis, self.clash.kind()) {
            (Diagnosis::Precedence | Diagnosis::Associativity, _) => {
                "list the operators in `%left` or `%right` lines, loosest first; \
                 an alternative has the precedence\n\
                 of its last token, or of the name after its `%prec`"
            }
            (Diagnosis::DanglingElse, _) => {
                "close the construct with a token of its own, or give the short form a lower precedence"
            }
            (Diagnosis::Emptiness, _) => "let only one of the parts be empty, or put a token between them",
            (Diagnosis::TwoTokens, _) => {
                "make the two tokens one in the lexer, or put a separator or keyword where the readings part"
            }
            _ if self.findings.proof().is_some() => {
                "decide which tree you mean, \
                 and narrow the rules of the other until they cannot match this input"
            }
            (_, Kind::ShiftReduce) => "let both readings use the same rules until a token tells them apart",
            (_, Kind::ReduceReduce) => {
                "use one rule for both readings, and tell them apart in a later action"
            }
        })
    }
}
