//! The work is linear in the input. It is measured in look-ups of the tables.

use std::cell::Cell;
use std::convert::Infallible;

use lrgen_runtime::interface_1::{self as rt, Tables};
use lrgen_runtime::{ErrorKind, MAX_ERRORS};

use crate::*;

struct Counting<'a>(&'a LiveTables<'a>, Cell<usize>);

impl Tables for Counting<'_> {
    fn shape(&self) -> rt::Shape {
        self.0.shape()
    }
    fn action(&self, state: usize, token: usize) -> usize {
        self.1.set(self.1.get() + 1);
        self.0.action(state, token)
    }
    fn goto(&self, state: usize, rule: usize) -> usize {
        self.1.set(self.1.get() + 1);
        self.0.goto(state, rule)
    }
    fn alternative(&self, alternative: usize) -> (usize, usize) {
        self.0.alternative(alternative)
    }
    fn names(&self) -> &'static rt::Names {
        self.0.names()
    }
}

impl rt::Actions<()> for &Counting<'_> {
    type Token = Option<usize>;
    type Error = Infallible;

    fn shift(&mut self, _: usize, _: Self::Token, _: Span, (): &mut ()) -> rt::Shifted<Infallible> {
        Ok(())
    }
    fn reduce(&mut self, alternative: usize, handle: rt::Handle<'_>, (): &mut ()) -> rt::Reduced<Infallible> {
        Ok(handle.reduce(self.0, alternative))
    }
}

impl rt::Recover<()> for &Counting<'_> {
    fn make_up(&mut self, _: usize, _: Span, (): &mut ()) -> rt::Shifted<Infallible> {
        Ok(())
    }
    fn truncate(&mut self, _: usize, _: usize) {}
}

/// Whether there is a tree, the errors, and the look-ups for each token.
fn measure(parser: &Parser, parts: &[(&str, usize)]) -> (bool, Vec<ParseError>, usize) {
    let (tables, invalid) = (Counting(&parser.tables, Cell::new(0)), parser.grammar.tokens.len());
    let mut input = Vec::new();
    for &(words, times) in parts {
        let tokens: Vec<usize> =
            parser.lex(words).iter().map(|it| it.token.map_or(invalid, |it| it.0 as usize)).collect();
        input.extend(tokens[..tokens.len() - 1].repeat(times));
    }
    let source = rt::OwnTokens::new(
        input.iter().zip(0..).map(|(&token, at)| (token, at..at + 1)),
        |it: &usize| *it,
        invalid,
    );
    let (has_tree, errors) = rt::recover(&tables, &parser.tables.recovery, 0, source, &mut &tables, ());
    (has_tree, errors, tables.1.get() / input.len())
}

#[test]
fn errors_on_top_of_a_deep_right_recursive_stack_do_not_each_walk_it() {
    // Every wrong token reduces the whole list by default before it is refused.
    let list = r#"S = L "." | "(" S ")"; L = "a" L | "a" "b" L | "a";"#;
    for more in ["", "%recover S;", r#"S |= error ".";"#, r#"%on_error "a" ")" => "x" delete;"#] {
        let work = |size| {
            let (has_tree, _, work) = measure(
                &Parser::new(&format!("{list}{more}")),
                &[("a", size), ("a a a a )", size / 50), (".", 1)],
            );
            assert!(has_tree);
            work
        };
        let (small, large) = (work(2000), work(8000));
        assert!(large <= small + small / 4, "{more}: {small}, then {large}");
    }
}

#[test]
fn many_open_brackets_are_closed_in_linear_work() {
    let (has_tree, errors, work) =
        measure(&Parser::new(STATEMENTS), &[("if a then { ", 5000), ("f (", 1), ("[ ( 1 +", 5000)]);
    assert!(has_tree && errors.len() == 1 && work < 100, "{work}");
    assert!(errors[0].to_string().ends_with("; inserted a name, `)`, `]` and 20000 more"), "{}", errors[0]);
}

#[test]
fn errors_beyond_the_limit_are_counted_and_parsing_goes_on() {
    let parser = Parser::new(&format!("{STATEMENTS} %recover Stmt;"));
    let (has_tree, errors, _) = measure(&parser, &[("let = ;", MAX_ERRORS + 500)]);
    assert!(has_tree && errors.len() == MAX_ERRORS);
    let last = &errors[MAX_ERRORS - 1];
    assert_eq!(
        (last.kind(), last.to_string().as_str()),
        (ErrorKind::TooMany, "too many errors: the last 501 are not reported")
    );
    assert_eq!(
        measure(&parser, &[("let = ;", MAX_ERRORS)]).1[MAX_ERRORS - 1].kind(),
        ErrorKind::UnexpectedToken
    );
}

#[test]
fn the_depth_limit_ends_recovery() {
    let (has_tree, errors, _) =
        measure(&Parser::new(&format!("{STATEMENTS} %max_depth 100;")), &[("{", 1000)]);
    assert_eq!(
        (has_tree, errors.len(), errors[0].kind(), errors[0].span().start),
        (false, 1, ErrorKind::TooDeep, 100)
    );
}

#[test]
fn junk_costs_a_bounded_amount_for_each_token() {
    let junk = ") ] = , then * ( let { a 1 + do ; [ if ";
    let parser = Parser::new(&format!("{STATEMENTS} %recover Stmt; %repair;"));
    // One search has a budget, and so have all of them together.
    for (times, most) in [(1, 6000), (2000, 350)] {
        let (has_tree, _, work) = measure(&parser, &[(junk, times)]);
        assert!(has_tree && work < most, "{times}: {work}");
    }
}

#[test]
fn a_deep_stack_that_has_changed_is_walked_afresh() {
    // `;` reduces both lists through the same depths, but to different ones.
    let parser = Parser::new(r#"S = ("(" L ";" | "[" "[" L ";" ";")*; L = "a" L | "a";"#);
    let input = format!("( {0}; [ [ {0}; ; ( {0};", "a ".repeat(1500));
    parser.assert_recovers(&input, &input, 0);
}
