use std::io::Write;
use std::process::{Command, Stdio};

/// Whether it succeeded, its output, and its messages.
fn run(arguments: &[&str], input: &[u8]) -> (bool, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-calc"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.success(), text(output.stdout), text(output.stderr))
}

fn message(expression: &str) -> String {
    let (succeeded, output, messages) = run(&[expression], b"");
    assert!(!succeeded && output.is_empty(), "{expression}");
    messages.lines().next().unwrap().replace("error: ", "")
}

#[test]
fn the_arguments_are_one_expression() {
    let values = [
        ("1 + 2 * 3", "7"),
        ("8 - 2 - 1", "5"),
        ("2 ^ 3 ^ 2", "512"),
        ("-2 ^ 2", "-4"),
        ("max(1, sqrt(16)) % 3", "1"),
    ];
    for (expression, value) in values {
        let words: Vec<&str> = expression.split(' ').collect();
        assert_eq!(run(&words, b""), (true, format!("{value}\n"), String::new()));
    }
}

#[test]
fn each_line_is_evaluated_and_variables_last() {
    let (succeeded, output, _) = run(&[], b"x = 2\n\n# a comment\r\nx = x * 10\r\nx + 1");
    assert_eq!((succeeded, output.as_str()), (true, "2\n20\n21\n"));
}

#[test]
fn an_open_bracket_continues_the_line() {
    assert_eq!(run(&[], b"x = 1\nx = (x +\n  2) * (\n3)\nx\n").1, "1\n9\n9\n");
    let (succeeded, _, messages) = run(&[], b"(1 +\n2\n");
    assert!(!succeeded && messages.contains("this `(` is not closed yet"), "{messages}");
}

#[test]
fn a_bad_line_does_not_stop_the_next() {
    let (succeeded, output, messages) = run(&[], b"1 +\n\xff\n2\n");
    assert_eq!((succeeded, output.as_str(), messages.matches("error: ").count()), (false, "2\n", 2));
}

#[test]
fn an_error_is_shown_under_its_line() {
    let wanted = "error: missing operand\n --> input:1:6\n  |\n1 | (1 + ) * 2\n  |      ^\n";
    assert_eq!(run(&["(1 + ) * 2"], b"").2, wanted);
}

#[test]
fn common_slips_have_their_own_messages() {
    for expression in ["1 +", "1 * / 2", "* 2", "-", "()", "x =", "max(1, )", "max(, 1)", "2 ^ (3 - )"] {
        assert_eq!(message(expression), "missing operand", "{expression}");
    }
    for expression in [")", "1 + 2)", "(1))", "x = pi) + 1"] {
        assert_eq!(message(expression), "unbalanced right parenthesis", "{expression}");
    }
    assert_eq!(message("1 2"), "expected an operator or end of input, found `2`");
    assert_eq!(message("1 + $"), "expected an expression, found `$`");
}

#[test]
fn actions_report_their_own_errors() {
    assert_eq!(message("1 / (2 - 2)"), "division by zero");
    assert_eq!(message("sqrt(1, 2)"), "`sqrt` takes one argument");
    assert_eq!(message("y"), "unknown variable `y`; set it with `y = …`");
    assert_eq!(message("1e999"), "the result is too large, or not a real number");
}
