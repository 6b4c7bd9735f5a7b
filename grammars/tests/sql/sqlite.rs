//! Agreement with SQLite about what is a syntax error. `LRGEN_TEST_SCALE` multiplies the random samples.

use std::io::{Seek, Write};
use std::process::Command;

use lrgen_grammars::sql::{parse_script, tokenize};
use lrgen_runtime::Span;

use crate::random::Generator;

const KEYWORDS: &str = "ABORT ACTION ADD AFTER ALL ALTER ALWAYS ANALYZE AND AS ASC ATTACH AUTOINCREMENT BEFORE \
    BEGIN BETWEEN BY CASCADE CASE CAST CHECK COLLATE COLUMN COMMIT CONFLICT CONSTRAINT CREATE CROSS CURRENT \
    CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP DATABASE DEFAULT DEFERRABLE DEFERRED DELETE DESC DETACH \
    DISTINCT DO DROP EACH ELSE END ESCAPE EXCEPT EXCLUDE EXCLUSIVE EXISTS EXPLAIN FAIL FILTER FIRST FOLLOWING \
    FOR FOREIGN FROM FULL GENERATED GLOB GROUP GROUPS HAVING IF IGNORE IMMEDIATE IN INDEX INDEXED INITIALLY \
    INNER INSERT INSTEAD INTERSECT INTO IS ISNULL JOIN KEY LAST LEFT LIKE LIMIT MATCH MATERIALIZED NATURAL NO \
    NOT NOTHING NOTNULL NULL NULLS OF OFFSET ON OR ORDER OTHERS OUTER OVER PARTITION PLAN PRAGMA PRECEDING \
    PRIMARY QUERY RAISE RANGE RECURSIVE REFERENCES REGEXP REINDEX RELEASE RENAME REPLACE RESTRICT RETURNING \
    RIGHT ROLLBACK ROW ROWS SAVEPOINT SELECT SET TABLE TEMP TEMPORARY THEN TIES TO TRANSACTION TRIGGER \
    UNBOUNDED UNION UNIQUE UPDATE USING VACUUM VALUES VIEW VIRTUAL WHEN WHERE WINDOW WITH WITHOUT";

/// SQLite's lexer tells whether these are keywords by the tokens around them.
const BY_CONTEXT: [&str; 3] = ["window", "over", "filter"];

/// There is no `;`, so that every text stays one statement.
const MARKS: &str = "( ) ( ) , , . * + - ~ = == ! || | < -> ^ z 1 1e 1x 0x .1. 's' \"s\" x'1' x'' X'gg' ? ?1 : \
    :1 $ @a #a #1 ' \" [ ] ` /* */ -- \u{b} \u{feff} \u{a0} ſet \u{212a}ey";

/// SQLite's message for each statement, which is empty where it has none.
///
/// `sha3_query` compiles SQL that it is given as a value. In hexadecimal no statement can run into the next
/// or be taken for a command of the shell, and after `EXPLAIN` none is carried out.
fn messages(statements: &[String]) -> Vec<String> {
    let mut input = std::io::BufWriter::new(tempfile::tempfile().unwrap());
    for statement in statements {
        let hex: String = statement.bytes().map(|byte| format!("{byte:02x}")).collect();
        writeln!(input, "SELECT sha3_query('EXPLAIN QUERY PLAN ' || x'{hex}') IS NULL;").unwrap();
    }
    let mut input = input.into_inner().unwrap();
    input.rewind().unwrap();
    let output = Command::new("sqlite3").args(["-safe", "-batch", ":memory:"]).stdin(input).output();
    let errors = String::from_utf8_lossy(&output.expect("cannot run sqlite3").stderr).into_owned();
    let mut messages = vec![String::new(); statements.len()];
    for error in errors.split("Runtime error near line ").skip(1) {
        let (line, error) = error.split_once(": ").unwrap();
        let line = line.parse::<usize>().unwrap() - 1;
        messages[line] = error.trim_end().into();
    }
    messages
}

fn is_syntax_error(message: &str) -> bool {
    ["syntax error", "incomplete input", "unrecognized token"].iter().any(|it| message.contains(it))
}

/// Whether a mutation has left it a statement of a covered kind, or of no kind.
fn is_covered(statement: &str) -> bool {
    const OTHERS: &str = "alter analyze attach begin commit detach drop end pragma reindex release rollback \
        savepoint vacuum";
    let words: Vec<String> = tokenize(statement).take(3).map(|token| token.text().to_lowercase()).collect();
    let Some((first, rest)) = words.split_first() else { return false };
    let other_object =
        rest.iter().any(|word| ["index", "trigger", "view", "virtual"].contains(&word.as_str()));
    !(OTHERS.split(' ').any(|word| word == first) || first == "create" && other_object)
}

/// Whether our refusal is one that docs/grammars.md lists.
fn is_known_refusal(statement: &str, at: &str) -> bool {
    let mut aliases = tokenize(statement).filter(|token| BY_CONTEXT.contains(&&*token.text().to_lowercase()));
    let quoted = |span: Span| format!("{}[a]{}", &statement[..span.start], &statement[span.end..]);
    let runs_on = at
        .to_lowercase()
        .strip_prefix("0x")
        .is_some_and(|it| it.starts_with(|it: char| it.is_ascii_hexdigit()));
    runs_on || aliases.any(|alias| parse_script(&quoted(alias.span())).is_ok())
}

/// Whether SQLite's refusal is one that docs/grammars.md lists.
fn is_known_acceptance(statement: &str, message: &str) -> bool {
    let message = message.to_lowercase();
    statement.ends_with("/*") || BY_CONTEXT.iter().any(|word| message.contains(&format!("near \"{word}\"")))
}

/// Returns how many both accept, and how many both refuse.
fn compare(mut statements: Vec<String>) -> (usize, usize) {
    statements.retain(|statement| is_covered(statement));
    let (mut accepted, mut refused, mut known, mut unread) = (0, 0, 0, 0);
    let (mut doubtful, mut wrong) = (Vec::new(), Vec::new());
    for (statement, message) in statements.iter().zip(messages(&statements)) {
        match (parse_script(statement), is_syntax_error(&message)) {
            (Ok(_), false) => accepted += 1,
            (Err(_), true) => refused += 1,
            (Ok(_), true) if is_known_acceptance(statement, &message) => known += 1,
            (Ok(_), true) => wrong.push(format!("{statement:?}\n  SQLite: {message}")),
            (Err(error), false) => doubtful.push((statement, &statement[error.span().range()])),
        }
    }
    // SQLite stops at some other errors, such as a repeated column, without reading the rest. It has
    // read all of a statement if it finds a bad character after the end.
    let extended: Vec<String> = doubtful.iter().map(|(statement, _)| format!("{statement}\n/**/^")).collect();
    for ((statement, at), message) in doubtful.iter().zip(messages(&extended)) {
        match is_syntax_error(&message) || message.is_empty() {
            true if is_known_refusal(statement, at) => known += 1,
            true => wrong.push(format!("{statement:?}\n  ours: at {at:?}")),
            false => unread += 1,
        }
    }
    println!(
        "{accepted} accepted and {refused} refused by both, {known} known differences, {unread} undecided"
    );
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} differences, such as:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(20)].join("\n")
    );
    (accepted, refused)
}

fn scale() -> usize {
    std::env::var("LRGEN_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

#[test]
#[ignore = "needs sqlite3"]
fn generated_statements() {
    let mut generator = Generator::new(1);
    let statements = (0..3000 * scale()).map(|_| {
        let words = generator.statement();
        generator.spell(&words)
    });
    let (accepted, refused) = compare(statements.collect());
    assert!(accepted > 3 * refused);
}

#[test]
#[ignore = "needs sqlite3"]
fn mutated_statements() {
    let mut generator = Generator::new(2);
    let others: Vec<&str> = KEYWORDS.split(' ').chain(MARKS.split(' ')).collect();
    let statements = (0..10_000 * scale()).map(|_| {
        let mut words = generator.statement();
        (0..1 + generator.rng.u8(..5) / 4).for_each(|_| generator.mutate(&mut words, &others));
        generator.spell(&words)
    });
    let (accepted, refused) = compare(statements.collect());
    assert!(accepted > 500 && refused > 5000);
}

#[test]
#[ignore = "needs sqlite3"]
fn every_keyword_in_every_place() {
    let frames = [
        "WITH c ( a ) AS ( VALUES ( 1 ) ) SELECT a b , t . a AS b , t . * , f ( a ) b FROM s . t u LEFT JOIN ( t ) v USING ( a )",
        "SELECT f ( a ) FILTER ( WHERE a ) OVER ( w ROWS a PRECEDING ) , g ( ) OVER w FROM t WINDOW w AS ( )",
        "SELECT CASE a WHEN b THEN c END , CAST ( a AS b c ) , a COLLATE b IN t ORDER BY a DESC LIMIT a OFFSET b",
        "INSERT INTO t AS u ( a ) SELECT a FROM t WHERE a ON CONFLICT ( a ) WHERE a DO UPDATE SET a = b RETURNING a b",
        "CREATE TABLE t ( a GENERATED ALWAYS AS ( 1 ) NULL GENERATED ALWAYS AS ( 1 ) )",
        "UPDATE t INDEXED BY i SET a = b FROM u WHERE a",
        "CREATE TABLE t ( a , b INT , c INT DEFAULT d REFERENCES u MATCH m , e AS ( a ) STORED , CONSTRAINT k ) STRICT",
    ];
    let mut statements = Vec::new();
    for frame in frames {
        let words: Vec<&str> = frame.split(' ').collect();
        for (at, keyword) in (0..words.len()).flat_map(|at| KEYWORDS.split(' ').map(move |word| (at, word))) {
            for kept in [at, at + 1] {
                statements.push([&words[..kept], &[keyword], &words[at + 1..]].concat().join(" "));
            }
        }
    }
    let (accepted, refused) = compare(statements);
    assert!(accepted > 3000 && refused > 3000);
}
