//! The shape of the tree, and its spans.

use lrgen_grammars::lua::*;

use crate::{error, returned};

/// The expression with every operation in brackets.
fn bracketed(expr: &Expr<'_>, source: &str) -> String {
    match &expr.kind {
        ExprKind::Unary(op, operand) => format!("({op:?} {})", bracketed(operand, source)),
        ExprKind::Binary(first, rest) => rest.iter().fold(bracketed(first, source), |left, (op, right)| {
            format!("({left} {op:?} {})", bracketed(right, source))
        }),
        _ => source[expr.span].into(),
    }
}

fn statements(source: &str) -> Vec<&str> {
    parse_chunk(source).unwrap().iter().map(|statement| &source[statement.span]).collect()
}

fn only(source: &str) -> StatementKind<'_> {
    let [statement] = parse_chunk(source).unwrap().try_into().unwrap();
    statement.kind
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (text, expected) in [
        ("a - b - c", "((a Subtract b) Subtract c)"),
        ("a * b + c / d", "((a Multiply b) Add (c Divide d))"),
        ("a .. b .. c", "(a Concat (b Concat c))"),
        ("-a ^ -b ^ c", "(Negate (a Power (Negate (b Power c))))"),
        ("not a == #b", "((Not a) Equal (Length b))"),
        ("~a ~ b // c % d", "((BitNot a) BitXor ((b FloorDivide c) Modulo d))"),
        ("a < b <= c > d >= e ~= f", "(((((a Less b) LessEqual c) Greater d) GreaterEqual e) NotEqual f)"),
        ("a or b and c < d | e", "(a Or (b And (c Less (d BitOr e))))"),
        ("a | b ~ c & d << e", "(a BitOr (b BitXor (c BitAnd (d ShiftLeft e))))"),
        ("a >> b .. c + d", "(a ShiftRight (b Concat (c Add d)))"),
        ("(a + b) * f(c).d", "((a + b) Multiply f(c).d)"),
    ] {
        let source = format!("return {text}");
        assert_eq!(bracketed(&returned(&source), &source), expected);
    }
}

#[test]
fn suffixes_form_one_list() {
    let ExprKind::Suffixed(base, suffixes) = returned("return a.b[1]:c(2, 3)'s'{}").kind else { panic!() };
    assert_eq!(base.kind, ExprKind::Name("a"));
    let [
        Suffix::Field("b"),
        Suffix::Index(_),
        Suffix::Method("c", two),
        Suffix::Call(string),
        Suffix::Call(table),
    ] = &suffixes[..]
    else {
        panic!("{suffixes:?}")
    };
    assert_eq!([two.len(), string.len(), table.len()], [2, 1, 1]);
}

#[test]
fn tables_have_three_kinds_of_field() {
    let ExprKind::Table(fields) = returned("return { a, b = 1; [c] = 2, }").kind else { panic!() };
    assert!(matches!(fields[..], [Field::Positional(_), Field::Named("b", _), Field::Keyed(..)]));
    assert_eq!(error("x = {,}").0, ",");
}

#[test]
fn a_bracket_on_the_next_line_continues_a_call() {
    assert_eq!(statements("a = b + c\n(print or io.write)('done')").len(), 1);
    assert_eq!(statements("f()\n(g)()").len(), 1);
    assert_eq!(statements("f();(g)()"), ["f()", ";", "(g)()"]);
    assert_eq!(statements("a = 1\n(g)()"), ["a = 1", "(g)()"]);
}

#[test]
fn functions_keep_their_names_and_parameters() {
    let StatementKind::Function { path, method, function } = only("function a.b:c(x, y, ...) return end")
    else {
        panic!()
    };
    assert_eq!((path, method), (vec!["a", "b"], Some("c")));
    assert_eq!((function.parameters, function.is_vararg, function.body.len()), (vec!["x", "y"], true, 1));
    assert_eq!(error("function f(..., a) end").0, ",");
}

#[test]
fn locals_have_attributes() {
    let StatementKind::Local { names, values } = only("local a <const>, b, c <close> = 1") else { panic!() };
    let attributes: Vec<_> = names.iter().map(|local| local.attribute).collect();
    assert_eq!((attributes, values.len()), (vec![Some(Attribute::Const), None, Some(Attribute::Close)], 1));
    assert_eq!(error("local a <static>"), ("static", LuaError::UnknownAttribute.to_string()));
}

#[test]
fn control_statements() {
    assert!(matches!(only("if a then elseif b then else f() end"),
        StatementKind::If { branches, otherwise: Some(last) } if branches.len() == 2 && last.len() == 1));
    assert!(matches!(only("for i = 1, 2 do end"), StatementKind::NumericFor(it) if it.step.is_none()));
    assert!(
        matches!(only("for k, v in t do end"), StatementKind::GenericFor { names, .. } if names == ["k", "v"])
    );
    assert!(matches!(only("repeat ::top:: goto top until x"), StatementKind::Repeat { body, .. }
        if body[0].kind == StatementKind::Label("top") && body[1].kind == StatementKind::Goto("top")));
}

#[test]
fn only_calls_and_assignments_are_statements() {
    for (source, at) in [("f() = 1", "="), ("(a) = 1", "="), ("a.b end", "end"), ("return 1 f()", "f")] {
        assert_eq!(error(source).0, at);
    }
}

#[test]
fn the_preamble_is_skipped_and_spans_stay_true() {
    for preamble in ["#!/usr/bin/lua [[\n", "# 'any\n", "\u{feff}", "\u{feff}#!lua\r\n"] {
        assert_eq!(statements(&format!("{preamble}x = 1 -- one")), ["x = 1"]);
        assert_eq!(error(&format!("{preamble}x = end")).0, "end");
    }
    assert!(statements("#!lua").is_empty());
    assert!(parse_chunk("\n#!lua\n").is_err());
    assert!(parse_chunk("x = 1\n#!lua\n").is_err());
}

#[test]
fn comments_end_where_lua_ends_them() {
    for comment in ["--\n", "--[\n", "--[==\n", "--[= [\n", "---[[\r", "--[[\n]]", "--[=[ ]] ]==] ]]=]"] {
        assert_eq!(statements(&format!("f() {comment}g() --")), ["f()", "g()"]);
    }
    assert_eq!(error("--[=[ ]]"), ("--[=[", "unfinished long comment".into()));
}
