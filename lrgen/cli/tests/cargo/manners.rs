//! Apart from the places of messages, it behaves as Cargo does.

use std::io::{Read, Write};
use std::process::Stdio;

use crate::common::Run;
use crate::{Crate, messages, records};

#[test]
fn a_program_keeps_its_arguments_input_output_and_status() {
    let main = r##"
        use std::io::Write;
        fn main() {
            print!("> ");
            std::io::stdout().flush().unwrap();
            let line = std::io::stdin().lines().next().unwrap().unwrap();
            println!(r#"{{"reason":"compiler-message"}}"#);
            eprintln!("read {line} with {:?}", std::env::args().skip(1).collect::<Vec<_>>());
            std::io::stdout().write_all(b"\xff").unwrap();
            std::io::stdout().flush().unwrap();
            std::process::exit(7);
        }"##;
    let project = Crate::new("program", "", &[("src/main.rs", main)]);
    let mut command = project.command(&["run", "-q", "--", "--message-format=short", "--help"]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The prompt arrives while the program still waits for its answer.
    let mut prompt = [0; 2];
    child.stdout.as_mut().unwrap().read_exact(&mut prompt).unwrap();
    child.stdin.take().unwrap().write_all(b"yes\n").unwrap();
    let output = child.wait_with_output().unwrap();

    assert_eq!((&prompt, output.status.code()), (b"> ", Some(7)));
    assert_eq!(output.stdout, b"{\"reason\":\"compiler-message\"}\n\xff");
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(stderr, "read yes with [\"--message-format=short\", \"--help\"]\n");
}

#[test]
fn tests_run_and_a_warning_is_shown_once() {
    let library =
        "/// ```\n/// assert!(false);\n/// ```\npub fn f() { let spare = 1; }\n#[test] fn passes() {}";
    let run = Crate::new("tested", "", &[("src/lib.rs", library)]).cargo(&["test"]);
    assert!(
        run.stdout.contains("test passes ... ok") && run.stdout.contains("(line 1) ... FAILED"),
        "{run:#?}"
    );
    assert!(!run.stdout.contains("\"reason\""));
    assert_eq!(run.fails(101).matches("unused variable: `spare`").count(), 1);
}

#[test]
fn each_format_goes_where_cargo_sends_it() {
    let project = Crate::new("formats", "", &[("src/lib.rs", "pub const N: u8 = \"\";")]);
    let human = project.cargo(&["check"]);
    assert_eq!(human.stdout, "");
    let human = human.fails(101);
    assert!(human.find("--> src/lib.rs:1:19").unwrap() < human.find("could not compile").unwrap());
    assert!(!human.contains('\x1b'));

    let short = project.cargo(&["c", "--message-format", "short"]).fails(101);
    assert!(short.contains("src/lib.rs:1:19: error[E0308]") && !short.contains("-->"), "{short}");
    assert!(project.cargo(&["--color", "always", "check"]).fails(101).contains("\x1b[1m: mismatched types"));

    let json = project.cargo(&["check", "--message-format=json"]);
    assert_eq!(messages(&json)[0]["code"]["code"], "E0308");
    assert_eq!(records(&json).last().unwrap()["reason"], "build-finished");
    assert!(!json.fails(101).contains("E0308"));

    let both = project.cargo(&["check", "--message-format=json-render-diagnostics"]);
    assert!(messages(&both).is_empty() && !records(&both).is_empty());
    assert!(both.fails(101).contains("--> src/lib.rs:1:19"));
}

#[test]
fn what_compiles_nothing_is_left_to_cargo() {
    let project = Crate::new("idle", "", &[("src/lib.rs", "")]);
    assert!(project.cargo(&["locate-project", "--message-format=plain"]).ok().ends_with("Cargo.toml\n"));
    assert!(project.cargo(&["check", "--help"]).ok().contains("--message-format"));
    assert!(project.cargo(&["check", "--message-format=human,json"]).fails(101).contains("message-format"));
    assert!(project.cargo(&["check", "--no-such-flag"]).fails(1).contains("--no-such-flag"));
    project.cargo(&[]).fails(2);

    let mut command = project.command(&["check"]);
    command.env("CARGO", "no-such-cargo");
    assert!(Run::of(command, b"").fails(1).contains("cannot run `no-such-cargo`"));
}
