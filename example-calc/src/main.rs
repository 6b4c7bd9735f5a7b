//! Evaluates its arguments as one expression or, without any, each line of standard input.

mod math;
lrgen_runtime::include_parser!(calc);

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

use math::Variables;

const USAGE: &str =
    "usage: example-calc [EXPRESSION]\nWithout one, each line of standard input is evaluated.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args_os().skip(1).map(|it| it.to_string_lossy().into()).collect();
    let outcome = match arguments.join(" ").as_str() {
        _ if arguments.is_empty() => read_lines(),
        "-h" | "--help" => writeln!(io::stdout(), "{USAGE}").map(|()| true),
        text => evaluate(text, &mut Variables::new()),
    };
    match outcome {
        Ok(true) => return ExitCode::SUCCESS,
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => eprintln!("error: {error}"),
        _ => {}
    }
    ExitCode::FAILURE
}

/// Prints the value or the error, and returns whether there was a value.
fn evaluate(text: &str, variables: &mut Variables) -> io::Result<bool> {
    match calc::parse_line(text, variables) {
        Ok(value) => writeln!(io::stdout(), "{value}").map(|()| true),
        Err(error) => writeln!(io::stderr(), "{}", error.render(text, "input").trim_end()).map(|()| false),
    }
}

fn read_lines() -> io::Result<bool> {
    let mut variables = Variables::new();
    let (mut text, mut all_good) = (String::new(), true);
    prompt("> ");
    for line in io::stdin().lock().split(b'\n') {
        text += &String::from_utf8_lossy(&line?);
        if has_open_bracket(&text, &variables) {
            text.push('\n');
            prompt(". ");
            continue;
        }
        if calc::tokenize(&text).next().is_some() {
            all_good &= evaluate(&text, &mut variables)?;
        }
        text.clear();
        prompt("> ");
    }
    Ok((text.is_empty() || evaluate(text.trim_end(), &mut variables)?) && all_good)
}

/// Whether `text` is right so far, but stops inside brackets.
fn has_open_bracket(text: &str, variables: &Variables) -> bool {
    // The trial runs the actions, so it gets variables of its own.
    let mut variables = variables.clone();
    let mut parser = calc::LineParser::new();
    let mut open = 0;
    for token in calc::tokenize(text) {
        open += i64::from(token.text() == "(") - i64::from(token.text() == ")");
        if parser.feed(token, &mut variables).is_err() {
            return false;
        }
    }
    !parser.is_complete() && open > 0
}

fn prompt(text: &str) {
    if io::stdin().is_terminal() {
        eprint!("{text}");
    }
}
