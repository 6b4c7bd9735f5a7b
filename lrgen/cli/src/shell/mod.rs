//! What every command shares with its surroundings: exit statuses, messages, output and progress.

mod output;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;

use lrgen::__stages::source::{Colour, Diagnostic, Diagnostics, Failed, Severity, Sources};
pub use output::{Output, style};
pub use progress::with_progress;

/// Why a command stopped early.
#[derive(Debug)]
pub enum Fault {
    /// A fault in the grammar or the input, already printed. Status 1.
    Reported,
    /// A fault that has no place in a file. Status 1.
    Message(String),
    /// Wrong usage that the argument parser cannot see. Status 2.
    Usage(String),
    /// Nobody reads the output any more, as after `| head`. Status 0.
    ClosedPipe,
    /// Another program has failed with this status, and has said why.
    Status(u8),
}

pub type Outcome<T = ()> = Result<T, Fault>;

impl From<Failed> for Fault {
    fn from(_: Failed) -> Self {
        Self::Reported
    }
}

/// For errors in writing the output. An error in reading should name its file instead.
impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    let (status, message) = match outcome {
        Ok(()) | Err(Fault::ClosedPipe) => (0, None),
        Err(Fault::Reported) => (1, None),
        Err(Fault::Message(message)) => (1, Some(message)),
        Err(Fault::Usage(message)) => (2, Some(message)),
        Err(Fault::Status(status)) => (status, None),
    };
    if let Some(message) = message {
        say(&Sources::default(), &Diagnostic::error(message));
    }
    ExitCode::from(status)
}

/// Prints one message to standard error.
pub fn say(sources: &Sources, message: &Diagnostic) {
    let gap = if message.labels.is_empty() { "\n" } else { "\n\n" };
    write_message(&(message.render(sources, message_colour()) + gap));
}

/// Prints a note that has no place in a file.
pub fn note(text: impl Into<String>) {
    say(&Sources::default(), &Diagnostic::new(Severity::Note, text));
}

/// Prints the messages to standard error, and fails if one of them is an error.
pub fn report(sources: &Sources, diagnostics: &Diagnostics) -> Outcome {
    write_message(&diagnostics.render(sources, message_colour()));
    Ok(diagnostics.check()?)
}

/// Whether standard error gets colour.
pub fn message_colour() -> Colour {
    match anstream::AutoStream::choice(&io::stderr()) {
        anstream::ColorChoice::Never => Colour::Plain,
        _ => Colour::Ansi,
    }
}

/// Writes rendered text to standard error. A failure there has nowhere to be reported.
pub fn write_message(text: &str) {
    _ = anstream::AutoStream::always(io::stderr().lock()).write_all(text.as_bytes());
}
