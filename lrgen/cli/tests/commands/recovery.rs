//! `parse --recover` and `check --unhandled`.

use serde_json::json;

use crate::common::test_path;
use crate::grammars::random::{Features, RandomGrammar, random_input};
use crate::grammars::read_grammar;
use crate::{assert_has, json_lines, run};

const LETS: &str = r#"
    %token NUM = r"[0-9]+" %default { "0" };
    %token NAME = r"[a-z]+";
    %left "+";
    Program = Stmt*;
    Stmt = "let" NAME "=" Expr ";";
    Expr as "an expression" = Expr "+" Expr | "(" Expr ")" | NUM;
"#;

#[test]
fn json_has_each_error_with_its_repairs() {
    let run = run(LETS, "parse --recover --format json", "let a 1; let b = 2 @ + ;");
    let errors = json!([
        {"token": 2, "expected": ["\"=\""], "message": "missing `=` before `1`",
         "repairs": [{"insert": "\"=\"", "before": 2}]},
        {"token": 8, "expected": ["\"+\"", "\";\""], "message": "expected `;` or `+`, found `@`; skipped 2 tokens",
         "repairs": [{"delete": [8, 10]}]},
    ]);
    assert_eq!((&run.json()["accepted"], &run.json()["errors"]), (&json!(false), &errors));
    assert_eq!(run.fails(1).matches("error: ").count(), 2);
}

#[test]
fn the_tree_and_the_trace_show_a_stand_in() {
    let grammar = format!("{LETS} %recover Stmt;");
    let shown = run(&grammar, "parse --recover --tree --trace", "let = ; let a = 1;").stdout;
    assert_has(&shown, "Stmt (in place of `let = ;`)");
    let trace = run(&grammar, "parse --recover --trace --tree --format json", "let = ;").json();
    let actions = Vec::from_iter(
        trace["trace"].as_array().unwrap().iter().map(|step| step["action"].as_str().unwrap()),
    );
    let verbs = Vec::from_iter(actions.iter().map(|action| action.split(' ').next().unwrap()));
    assert_eq!(verbs, ["shift", "error", "pop", "skip", "skip", "stand", "reduce", "reduce", "accept"]);
    assert_eq!(trace["tree"]["children"][0]["children"], json!([{"symbol": "Stmt", "replaces": [0, 3]}]));
}

#[test]
fn a_tree_from_another_recovery_than_the_errors_comes_with_a_warning() {
    // A generated parser skips the unit reduction `S → "f"`, and the run that gives the tree does not.
    let grammar = r#"S = "f" | "f" S "f" | "c" "d" B; B = "x"; %recover B;"#;
    let warns = |flags: &str, input: &str| {
        run(grammar, &format!("parse --recover {flags}"), input).fails(1).contains("another recovery")
    };
    assert!(warns("--tree", "f f f f") && warns("--format json", "f f f f"));
    assert!(!warns("", "f f f f"), "without a tree or a trace, nothing disagrees");
    assert!(!warns("--tree", "c d"));
}

#[test]
fn recovery_needs_an_lr_method() {
    assert_has(&run(r#"S = "a";"#, "parse --recover --method ll1", "a").fails(2), "needs an LR method");
}

#[test]
fn recovery_begins_with_the_error_of_the_plain_parser() {
    for seed in 0..25 {
        let (text, rng) = (
            RandomGrammar::new(seed, Features::ALL).lr() + "%recover R0;",
            &mut fastrand::Rng::with_seed(seed),
        );
        let (text, grammar) =
            (if seed % 2 == 0 { text.clone() + "%repair;" } else { text.clone() }, read_grammar(&text));
        let line = |_| {
            let tokens = random_input(rng, &grammar, grammar.entries[0].rule);
            tokens.iter().map(|&token| grammar.tokens[token].name.replace('"', " ")).collect::<String>()
                + "\n"
        };
        let input: String = (0..12).map(line).collect();
        let [plain, recovered] = ["", "--recover --tree --trace"].map(|flags| {
            json_lines(&run(&text, &format!("parse --tokens --lines --format json {flags}"), &input))
        });
        assert_eq!((plain.len(), recovered.len()), (12, 12), "seed {seed}");
        for (plain, recovered) in plain.iter().zip(&recovered) {
            let first =
                |it: &serde_json::Value| ["token", "expected"].map(|field| it["errors"][0][field].clone());
            assert_eq!(first(plain), first(recovered), "seed {seed}");
        }
    }
}

#[test]
fn on_error_is_checked_and_used() {
    let good = format!(r#"{LETS} %on_error "let" "=" => "a name comes first";"#);
    run(&good, "check", "").ok();
    assert_has(&run(&good, "parse", "let = 1;").fails(1), "error: a name comes first");
    let bad = format!(r#"{LETS} %on_error "let" NAME => "x";"#);
    for command in ["check", "check --summary", "build", "parse --recover"] {
        assert_has(&run(&bad, command, "").fails(1), "this example is not an error");
    }
}

#[test]
fn pasting_the_unhandled_errors_leaves_none() {
    for grammar in [LETS, &std::fs::read_to_string(test_path("../../../grammars/src/json/json.lr")).unwrap()]
    {
        let listed = run(grammar, "check --unhandled", "").ok();
        let lines: Vec<&str> = listed.lines().filter(|line| line.starts_with("%on_error")).collect();
        assert!(lines.len() > 5, "{listed}");
        let complete = format!("{grammar}{}", lines.join("\n"));
        assert_eq!(run(&complete, "check --unhandled --format json", "").json()["unhandled"], json!([]));
    }
    assert_has(
        &run(LETS, "check --unhandled", "").ok(),
        r#"%on_error "let" NAME "=" NUM "+" (NAME | "let" | "=""#,
    );
}

/// The list is complete as far as broken sentences can tell: each then gets one of its messages.
#[test]
fn no_error_in_lua_is_missing_from_the_list() {
    let lua = std::fs::read_to_string(test_path("../../../grammars/src/lua/lua.lr")).unwrap();
    let listed = run(&lua, "check --unhandled", "").ok();
    let complete =
        lua.clone() + &Vec::from_iter(listed.lines().filter(|line| line.starts_with('%'))).join("\n");
    let (sentences, rng) =
        (run(&lua, "sample --tokens -n 400 --seed 1", "").ok(), &mut fastrand::Rng::with_seed(1));
    let words: Vec<&str> = sentences.split_whitespace().collect();
    let broken = sentences.lines().map(|line| {
        let mut line: Vec<&str> = line.split_whitespace().collect();
        line.insert(rng.usize(..=line.len()), rng.choice(&words).unwrap());
        line.join(" ") + "\n"
    });
    let results =
        json_lines(&run(&complete, "parse --tokens --lines --format json", broken.collect::<String>()));
    let errors: Vec<_> = results.iter().filter_map(|result| result["errors"].get(0)).collect();
    let missed: Vec<_> = errors.iter().filter(|error| error["message"] != "…").collect();
    assert!(errors.len() > 200 && missed.is_empty(), "{missed:?}");
}
