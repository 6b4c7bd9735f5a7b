//! The manual's terminal sessions show what the command prints today.
//!
//! In a `console` block, `$ cat FILE` writes a file with the text under it. The other commands
//! are `lrgen …` and `echo '…' | lrgen …`.

use std::io::{Read, Write};
use std::process::Stdio;

use clap::CommandFactory;
use lrgen_cli::commands::Cli;

use crate::common::{Folder, assert_snapshot, test_path};

const DOCS: &str = "../../../docs";

fn page(name: &str) -> String {
    std::fs::read_to_string(test_path(&format!("{DOCS}/{name}"))).unwrap().replace("\r\n", "\n")
}

/// Output and messages together, as a terminal shows them.
fn terminal(folder: &Folder, line: &str) -> String {
    let piped = line.strip_prefix("echo '").and_then(|rest| rest.split_once("' | "));
    let (input, line) = piped.unwrap_or(("", line));
    let args: Vec<&str> = line.strip_prefix("lrgen ").unwrap().split(' ').collect();
    let (mut screen, writer) = std::io::pipe().unwrap();
    let mut child = folder
        .command(&args)
        .stdin(Stdio::piped())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    _ = writeln!(child.stdin.take().unwrap(), "{input}");
    let mut text = String::new();
    screen.read_to_string(&mut text).unwrap();
    assert!(matches!(child.wait().unwrap().code(), Some(0 | 1)), "{line}: {text}");
    text.trim_end().lines().map(|line| format!("{line}\n")).collect()
}

fn assert_sessions_are_true(name: &str) {
    let (page, folder) = (page(name), Folder::with(&[]));
    let mut parts = page.split("```console");
    let (mut rerun, mut commands) = (parts.next().unwrap().to_owned(), 0);
    for part in parts {
        let (session, rest) = part.split_once("\n```\n").unwrap();
        rerun += "```console\n";
        for step in session.split("\n$ ").skip(1) {
            let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
            if let Some(file) = line.strip_prefix("cat ") {
                folder.write(file, format!("{shown}\n"));
                rerun += &format!("$ {line}\n{shown}\n");
            } else {
                rerun += &format!("$ {line}\n{}", terminal(&folder, line));
                commands += 1;
            }
        }
        rerun += &format!("```\n{rest}");
    }
    assert!(commands > 0);
    assert_snapshot(&format!("{DOCS}/{name}"), &rerun);
}

#[test]
fn conflicts() {
    assert_sessions_are_true("conflicts.md");
}

#[test]
fn the_workbench() {
    assert_sessions_are_true("workbench.md");
}

#[test]
fn the_command_line() {
    assert_sessions_are_true("cli.md");
}

#[test]
fn errors_and_recovery() {
    assert_sessions_are_true("errors.md");
}

#[test]
fn every_flag_is_in_its_commands_section() {
    let page = page("cli.md");
    for command in Cli::command().get_subcommands() {
        let name = command.get_name();
        let section = page.split("\n## ").find(|section| section.starts_with(&format!("`lrgen {name}")));
        let section = section.unwrap_or_else(|| panic!("cli.md has no section on `lrgen {name}`"));
        for flag in command.get_arguments().filter_map(clap::Arg::get_long) {
            assert!(section.contains(&format!("--{flag}")), "cli.md lacks `lrgen {name} --{flag}`");
        }
    }
}
