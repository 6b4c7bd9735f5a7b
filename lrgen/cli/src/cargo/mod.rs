//! Cargo's messages, moved to their place in the grammar.
//!
//! Cargo is always asked for JSON. A message that touches the user's own text in a generated file
//! gets new spans and is rendered again; every other message stays as rustc wrote it.

mod committed;
mod files;
mod invocation;
mod origins;
mod outline;
mod relocate;
mod render;

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, ExitStatus};

use serde_json::{Value, json};

use crate::shell::{self, Fault, Outcome};
use invocation::{Invocation, Wanted};
use relocate::Relocator;

pub fn run(arguments: &[OsString]) -> Outcome {
    let invocation = Invocation::new(arguments);
    let mut command = invocation.command();
    let Some(wanted) = invocation.wanted else {
        return outcome(command.status().map_err(|error| cannot_run(&command, &error))?);
    };
    let (reader, writer) = io::pipe()?;
    if wanted.one_stream {
        command.stderr(writer.try_clone()?);
    }
    let mut cargo = command.stdout(writer).spawn().map_err(|error| cannot_run(&command, &error))?;
    // The command holds the pipe open.
    drop(command);

    let mut relay = Relay { wanted, relocator: Relocator::new(&invocation), shown: HashSet::new() };
    let relayed = relay.all(BufReader::new(reader));
    outcome(cargo.wait()?)?;
    Ok(relayed?)
}

fn cannot_run(command: &Command, error: &io::Error) -> Fault {
    Fault::Message(format!("cannot run `{}`: {error}", command.get_program().display()))
}

fn outcome(status: ExitStatus) -> Outcome {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        // As shells report it.
        return Err(Fault::Status(128 + signal as u8));
    }
    match status.code() {
        Some(0) => Ok(()),
        code => Err(Fault::Status(code.and_then(|code| u8::try_from(code).ok()).unwrap_or(u8::MAX))),
    }
}

struct Relay<'a> {
    wanted: Wanted,
    relocator: Relocator<'a>,
    /// Cargo shows a message once, though a library and its tests both give it.
    shown: HashSet<String>,
}

impl Relay<'_> {
    fn all(&mut self, mut output: impl BufRead) -> io::Result<()> {
        let mut line = Vec::new();
        while output.read_until(b'\n', &mut line)? > 0 {
            let record: Value = serde_json::from_slice(&line).unwrap_or_default();
            let reason = record["reason"].as_str();
            let finished = reason == Some("build-finished");
            match reason {
                Some("compiler-message") => self.message(record, &line)?,
                Some(_) if !self.wanted.json_records => {}
                _ => self.pass(&line)?,
            }
            if finished {
                break;
            }
            line.clear();
        }
        // The rest is the program's. It may be a prompt, or not be text.
        loop {
            let length = match output.fill_buf()? {
                [] => return Ok(()),
                bytes => self.pass(bytes).map(|()| bytes.len())?,
            };
            output.consume(length);
        }
    }

    fn pass(&self, bytes: &[u8]) -> io::Result<()> {
        if self.wanted.one_stream {
            shell::write_message(&String::from_utf8_lossy(bytes));
            return Ok(());
        }
        let mut stdout = io::stdout().lock();
        stdout.write_all(bytes).and_then(|()| stdout.flush())
    }

    fn message(&mut self, mut record: Value, line: &[u8]) -> io::Result<()> {
        let manifest = record["manifest_path"].as_str().unwrap_or_default().to_owned();
        let package = Path::new(&manifest).parent().unwrap_or(Path::new("."));
        let message = &mut record["message"];
        let moved = message.is_object() && self.relocator.relocate(message, package);
        if moved {
            // One type or action is copied to several places, and each would give the message.
            if !self.shown.insert(gist(&record, self.wanted)) {
                return Ok(());
            }
            let rendered = render::render(&record["message"], self.relocator.files(), self.wanted.look);
            record["message"]["rendered"] = rendered.into();
        }
        if self.wanted.json_messages {
            return if moved { self.pass(format!("{record}\n").as_bytes()) } else { self.pass(line) };
        }
        let rendered = record["message"]["rendered"].as_str().unwrap_or_default();
        if self.shown.insert(rendered.to_owned()) {
            shell::write_message(rendered);
        }
        Ok(())
    }
}

/// What a message says and where, without its notes. JSON gives a message once for each target.
fn gist(record: &Value, wanted: Wanted) -> String {
    let message = &record["message"];
    let spans = message["spans"].as_array().into_iter().flatten();
    let primary: Vec<&Value> = spans.filter(|span| span["is_primary"] == true).collect();
    let target = wanted.json_messages.then_some(&record["target"]);
    json!([target, message["level"], message["message"], primary]).to_string()
}
