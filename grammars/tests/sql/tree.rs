//! The shape of the tree, and its spans.

use lrgen_grammars::sql::*;

fn only(source: &str) -> StatementKind<'_> {
    let script = parse_script(source).unwrap_or_else(|error| panic!("{}", error.render(source, "test")));
    let [statement] = script.try_into().unwrap();
    statement.kind
}

fn query(source: &str) -> Query<'_> {
    let StatementKind::Select(select) = only(source) else { panic!("{source}") };
    let Core::Query(query) = select.first else { panic!("{source}") };
    *query
}

fn value(source: &str) -> Expr<'_> {
    let ResultColumn::Expr(value, _) = query(source).columns.remove(0) else { panic!("{source}") };
    value
}

/// The text that the error points at.
fn fault(source: &str) -> &str {
    &source[parse_script(source).expect_err(source).span()]
}

/// The expression with every operation in brackets.
fn bracketed(expr: &Expr<'_>, source: &str) -> String {
    let show = |expr| bracketed(expr, source);
    let apply = |left, operation| match operation {
        &Operation::Binary(op, ref right) => format!("({left} {op:?} {})", show(right)),
        Operation::Collate(name) => format!("({left} Collate {})", name.text()),
        Operation::In { not, .. } => format!("({left} In {not})"),
        Operation::Between { not, low, high } => {
            format!("({left} Between {not} {} {})", show(low), show(high))
        }
        Operation::Pattern { not, op, pattern, escape } => {
            format!("({left} {op:?} {not} {} {})", show(pattern), escape.as_deref().map_or("-".into(), show))
        }
        other => format!("({left} {other:?})"),
    };
    match &expr.kind {
        ExprKind::Unary(op, operand) => format!("({op:?} {})", show(operand)),
        ExprKind::Chain(first, operations) => operations.iter().fold(show(first), apply),
        _ => source[expr.span].into(),
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (text, expected) in [
        ("a OR b AND NOT c = d", "(a Or (b And (Not (c Equal d))))"),
        ("a <> b < c | d + e * f || g", "(a NotEqual (b Less (c BitOr (d Add (e Multiply (f Concat g))))))"),
        ("a - b - c", "((a Subtract b) Subtract c)"),
        ("-a COLLATE b ->> ~c", "(((Minus a) Collate b) ExtractValue (BitNot c))"),
        ("a IS NOT b = c", "((a IsNot b) Equal c)"),
        ("a IS NOT DISTINCT FROM b + c", "(a Is (b Add c))"),
        ("a IS NOT NOT b AND c", "((a IsNot (Not b)) And c)"),
        ("a NOT BETWEEN b = c AND d + e AND f", "((a Between true (b Equal c) (d Add e)) And f)"),
        ("a BETWEEN b AND c = d", "((a Between false b c) Equal d)"),
        ("NOT a NOT LIKE b || c ESCAPE d = e", "(Not ((a Like true (b Concat c) d) Equal e))"),
        ("a + b NOT NULL * c", "(((a Add b) NotNull) Multiply c)"),
        ("a = b NOT IN t ISNULL", "(((a Equal b) In true) IsNull)"),
    ] {
        let source = format!("SELECT {text}");
        assert_eq!(bracketed(&value(&source), &source), expected);
    }
}

#[test]
fn statements_have_spans_and_empty_ones_vanish() {
    let source = "; /* a */ SELECT 1 -- b\n;; DELETE FROM t /* unclosed";
    let texts: Vec<_> = parse_script(source).unwrap().iter().map(|it| &source[it.span]).collect();
    assert_eq!(texts, ["SELECT 1", "DELETE FROM t"]);
    assert_eq!(parse_script(""), Ok(Vec::new()));
    assert_eq!(fault("SELECT 1 SELECT 2"), "SELECT");
}

#[test]
fn soft_keywords_are_names_in_any_case() {
    let query = query("sElEcT Key, ROWS first, replace(END) FROM Temp ORDER BY desc DESC NULLS last");
    assert!(matches!(query.columns[1], ResultColumn::Expr(_, Some(alias)) if alias.text() == "first"));
    assert_eq!(query.order_by[0].direction, Some(Direction::Descending));
    // Only ASCII letters have cases.
    assert!(matches!(value("SELECT ſet").kind, ExprKind::Column(..)));
    for reserved in ["Table", "INDEX", "to"] {
        assert_eq!(fault(&format!("SELECT 1 AS {reserved}")), reserved);
    }
}

#[test]
fn names_and_literals_lose_their_quotes() {
    for (text, unquoted) in [("a$é", "a$é"), (r#""a""b""#, "a\"b"), ("`a``b`", "a`b"), ("[a[[\"]", "a[[\"")]
    {
        let source = format!("SELECT main.t.{text}");
        let ExprKind::Column(Some(table), name) = value(&source).kind else { panic!("{text}") };
        assert_eq!(
            (table.schema.unwrap().text(), table.name.text(), &*name.value()),
            ("main", "t", unquoted)
        );
    }
    assert_eq!(value("SELECT 'it''s'").kind, ExprKind::Literal(Literal::String("it's".into())));
    assert_eq!(value("SELECT X'0a'").kind, ExprKind::Literal(Literal::Blob("0a")));
    for bad in ["1st", "1e", "0x", "x'0'", "x'gg'"] {
        assert_eq!(fault(&format!("SELECT {bad}")), bad);
    }
}

#[test]
fn joins() {
    let source =
        "SELECT * FROM a, b NATURAL LEFT OUTER JOIN c CROSS JOIN (d) FULL JOIN f(1) e ON 1 OUTER JOIN g";
    let joins = query(source).from.unwrap().joins;
    let kinds: Vec<_> = joins.iter().map(|(join, _)| (join.natural, join.kind)).collect();
    use JoinKind::*;
    assert_eq!(kinds, [(false, Comma), (true, Left), (false, Cross), (false, Full), (false, Unknown)]);
    assert!(matches!(
        joins[3].1,
        Source { table: Table::Function(..), alias: Some(_), constraint: Some(JoinConstraint::On(_)) }
    ));
}

#[test]
fn every_clause_lands_in_its_field() {
    let source = "SELECT DISTINCT a FROM t WHERE b GROUP BY c HAVING d WINDOW w AS (v) ORDER BY e LIMIT f, g";
    let query = query(source);
    let Limit { count, offset } = query.limit.unwrap();
    let clauses =
        [&query.filter.unwrap(), &query.group_by[0], &query.having.unwrap(), &query.order_by[0].value];
    assert_eq!(clauses.map(|expr| &source[expr.span]), ["b", "c", "d", "e"]);
    assert_eq!((&source[offset.unwrap().span], &source[count.span]), ("f", "g"));
    assert_eq!((query.windows[0].0.text(), query.windows[0].1.base.unwrap().text()), ("w", "v"));
}

#[test]
fn window_calls() {
    let source = "SELECT count(*) FILTER (WHERE a) OVER (ROWS BETWEEN 1 PRECEDING AND UNBOUNDED FOLLOWING)";
    let ExprKind::Call(call) = value(source).kind else { panic!() };
    let Call { arguments: Arguments::Star, filter: Some(_), over: Some(Over::Window(window)), .. } = *call
    else {
        panic!()
    };
    assert!(matches!(
        window.frame,
        Some(Frame { start: Bound::Preceding(_), end: Some(Bound::Unbounded), .. })
    ));
    assert_eq!(fault("SELECT f() OVER (ROWS UNBOUNDED FOLLOWING)"), "FOLLOWING");
}

#[test]
fn upserts() {
    let source = "WITH c AS NOT MATERIALIZED (VALUES (1)) REPLACE INTO t (a) SELECT * FROM c WHERE true
        ON CONFLICT (a) DO UPDATE SET (a, b) = (1, 2) ON CONFLICT DO NOTHING RETURNING *";
    let StatementKind::Insert(insert) = only(source) else { panic!() };
    assert_eq!(
        (insert.or, insert.with.unwrap().tables[0].materialized),
        (Some(Resolution::Replace), Some(false))
    );
    let Rows::Select(_, upserts) = insert.rows else { panic!() };
    assert_eq!(upserts.iter().map(|upsert| upsert.conflict.is_some()).collect::<Vec<_>>(), [true, false]);
    assert_eq!(fault("INSERT INTO t SELECT * FROM c ON CONFLICT DO NOTHING"), "DO");
}

#[test]
fn tables() {
    let source =
        "CREATE TEMP TABLE t (a DECIMAL(10, 2) NOT NULL DEFAULT -1, b INT GENERATED ALWAYS AS (a) STORED,
        c, PRIMARY KEY (a) FOREIGN KEY (c) REFERENCES u ON DELETE CASCADE) WITHOUT rowid, STRICT";
    let StatementKind::CreateTable(table) = only(source) else { panic!() };
    let TableBody::Columns { columns, constraints, options } = table.body else { panic!() };
    let shape = |column: &Column<'_>| {
        (column.ty.as_ref().map(|ty| (ty.words.len(), ty.size.len())), column.constraints.len())
    };
    assert_eq!(
        columns.iter().map(shape).collect::<Vec<_>>(),
        [(Some((1, 2)), 2), (Some((1, 0)), 1), (None, 0)]
    );
    assert!(matches!(
        constraints[..],
        [TableConstraint::PrimaryKey { .. }, TableConstraint::ForeignKey { .. }]
    ));
    assert_eq!(options, [TableOption::WithoutRowid, TableOption::Strict]);
}
