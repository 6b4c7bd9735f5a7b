//! Exit statuses, colour, pipes and help.

use std::io::Read;
use std::process::Stdio;

use clap::{CommandFactory, Parser};
use lrgen_cli::commands::Cli;

use crate::common::{Folder, Run};
use crate::{assert_has, classic, run, run_file};

#[test]
fn wrong_usage_gives_status_2_and_no_output() {
    for (words, cause) in [
        ("tabel", "unrecognized subcommand"),
        ("table --method backtrack", "invalid value 'backtrack'"),
        ("states --method ll1", "invalid value 'll1'"),
        ("states --state 12", "there is no state 12; the last is 11"),
        ("states --state 5-2", "a range such as 4-7"),
        ("table --method ll1 --state 1", "has no states"),
        ("build --check -o -", "needs a file to compare with"),
        ("parse --derivation sideways", "invalid value"),
        ("parse --all-trees=0", "invalid value"),
        ("parse --trace --format dot", "cannot be printed as DOT"),
        ("parse --tree --format csv", "only as text, JSON or DOT"),
    ] {
        let run = run(&classic("expr"), words, "id");
        assert_eq!(run.stdout, "", "{words}");
        assert_has(&run.fails(2), cause);
    }
    assert_has(&Folder::with(&[]).run(&[]).fails(2), "Usage:");
    assert_has(&run_file("g.peg", "S = \"a\";", "sets", "").fails(2), "cannot tell the notation");
}

#[test]
fn a_faulty_grammar_gives_status_1_and_no_output() {
    for command in ["states", "table", "sets", "parse"] {
        let run = run("S = T;", command, "");
        assert_eq!(run.stdout, "");
        assert_has(&run.fails(1), "g.lr:1:5");
        assert_has(&Folder::with(&[]).run(&[command, "none.lr"]).fails(1), "cannot read `none.lr`");
    }
    assert_has(&run(r#"%token A = r"a*"; S = A;"#, "parse", "a").fails(1), "g.lr:1:");
}

#[test]
fn one_run_shows_the_faults_of_several_stages() {
    let messages = run("S = A Missing P;\nA = \"a\" ) ;\n%token P = r\"(\";", "sets", "").fails(1);
    for line in ["g.lr:1:", "g.lr:2:", "g.lr:3:"] {
        assert_has(&messages, line);
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let keywords: Vec<String> = (0..400).map(|at| format!("\"k{at}\"")).collect();
    let folder =
        Folder::with(&[("g.lr", &format!("S = ({})+;", keywords.join(" | "))), ("in", &"k1 ".repeat(2000))]);
    for args in [
        &["states", "g.lr"][..],
        &["table", "g.lr", "--format", "csv"],
        &["table", "g.lr", "--format", "json"],
        &["parse", "g.lr", "in", "--trace"],
        &["completions", "zsh"],
    ] {
        let mut child = folder.command(args).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{args:?}");
    }
}

#[test]
fn a_rejected_input_keeps_its_status_when_nobody_reads() {
    let folder = Folder::with(&[("g.lr", &classic("expr")), ("in", "id +")]);
    let (_, closed) = std::io::pipe().unwrap();
    let mut command = folder.command(&["parse", "g.lr", "in", "--trace"]);
    let status = command.stdout(closed.try_clone().unwrap()).stderr(closed).status().unwrap();
    assert_eq!(status.code(), Some(1));
}

#[test]
fn a_fault_keeps_its_status_when_nobody_reads_a_long_result() {
    let keywords: Vec<String> = (0..100).map(|at| format!("\"k{at}\" \"!\"")).collect();
    let folder = Folder::with(&[("g.lr", &format!("S = S S | {};", keywords.join(" | "))), ("in", "!")]);
    for args in [&["check", "g.lr", "--unhandled"][..], &["report", "g.lr", "--input", "in", "-o", "-"]] {
        let (_, closed) = std::io::pipe().unwrap();
        let status = folder.command(args).stdout(closed).stderr(Stdio::null()).status().unwrap();
        assert_eq!(status.code(), Some(1), "{args:?}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let folder = Folder::with(&[("g.lr", &classic("ambiguous"))]);
    let table = |variables: &[&str]| {
        let mut command = folder.command(&["table", "g.lr"]);
        command.envs(variables.iter().map(|name| (name, "1")));
        let run = Run::of(command, b"");
        [run.stdout, run.stderr]
    };
    let (plain, forced) = (table(&[]), table(&["CLICOLOR_FORCE"]));
    assert!(
        plain.iter().all(|text| !text.contains('\x1b')) && forced.iter().all(|text| text.contains('\x1b'))
    );
    assert_eq!(forced.map(|text| anstream::adapter::strip_str(&text).to_string()), plain);
    assert_eq!(table(&["CLICOLOR_FORCE", "NO_COLOR"]), plain);
}

#[test]
fn every_command_has_examples_that_it_accepts() {
    let cli = Cli::command();
    cli.clone().debug_assert();
    for command in cli.get_subcommands().chain([&cli]) {
        let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        let examples = help.lines().filter(|line| line.starts_with("  "));
        let examples: Vec<&str> =
            examples.filter_map(|line| line.find("lrgen ").map(|at| &line[at..])).collect();
        assert!(!examples.is_empty(), "`{}` has no example", command.get_name());
        for example in examples {
            // Two spaces start a description.
            let words = example
                .split("  ")
                .next()
                .unwrap()
                .split(' ')
                .take_while(|word| !["|", ">", "#"].contains(word));
            assert!(Cli::try_parse_from(words).is_ok(), "{example}");
        }
    }
}

#[test]
fn completions_know_the_commands_and_their_values() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Folder::with(&[]).run(&["completions", shell]).ok();
        assert_has(&script, "classify");
        assert_has(&script, "backtrack");
    }
}
