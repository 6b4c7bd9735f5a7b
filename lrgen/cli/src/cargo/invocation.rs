//! What the user asked of Cargo, and what to ask of it in their place.

use std::ffi::OsString;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

use lrgen::__stages::source::Colour;

use super::render::Look;
use crate::shell;

const COMPILING: [&str; 8] = ["check", "c", "build", "b", "clippy", "doc", "d", "rustc"];
const RUNNING: [&str; 5] = ["run", "r", "test", "t", "bench"];
/// Options that may come before the subcommand and take the next argument.
const GLOBAL_WITH_VALUE: [&str; 5] = ["--color", "--config", "--explain", "-C", "-Z"];

/// What `--message-format` and `--color` ask for.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// Whether the compiler's messages go to standard output as JSON, or to standard error as text.
    pub json_messages: bool,
    /// Whether Cargo's other records, such as artifacts, go to standard output.
    pub json_records: bool,
    pub look: Look,
    /// All output is text for standard error, so one pipe can keep Cargo's lines in order with rustc's.
    pub one_stream: bool,
}

pub struct Invocation {
    arguments: Vec<OsString>,
    /// `None` leaves Cargo alone: it compiles nothing, or will refuse the arguments itself.
    pub wanted: Option<Wanted>,
}

impl Invocation {
    pub fn new(arguments: &[OsString]) -> Self {
        Self::adapted(arguments).unwrap_or_else(|| Self { arguments: arguments.to_vec(), wanted: None })
    }

    fn adapted(given: &[OsString]) -> Option<Self> {
        let has = |flag: &str| for_cargo(given).iter().any(|argument| argument == flag);
        let subcommand = given[subcommand_index(given)?].to_str()?;
        let formats = option(given, "--message-format");
        let words: Vec<String> =
            formats.iter().flat_map(|(_, it)| it.split(',')).map(str::to_lowercase).collect();
        let asks = |word: &str| words.iter().any(|it| it == word);
        let json_records = !words.is_empty() && words.iter().all(|word| is_json(word));
        let is_text = words.is_empty() || words == ["human"] || words == ["short"];
        let compiles = COMPILING.contains(&subcommand) || RUNNING.contains(&subcommand);
        // An alias or a plug-in is known to take `--message-format` only if it was given one.
        if has("--help") || has("-h") || !(json_records || (is_text && compiles)) {
            return None;
        }

        let json_messages = json_records && !asks("json-render-diagnostics");
        let chosen_colour = option(given, "--color").pop().map(|(_, colour)| colour);
        let setting = chosen_colour.clone().or_else(|| std::env::var("CARGO_TERM_COLOR").ok());
        let ansi = match setting.as_deref() {
            _ if json_messages => asks("json-diagnostic-rendered-ansi"),
            Some("always") => true,
            Some("never") => false,
            _ => shell::message_colour() == Colour::Ansi,
        };
        let look = Look { ansi, short: asks("short") || asks("json-diagnostic-short") };
        let one_stream = !json_records && (COMPILING.contains(&subcommand) || has("--no-run"));
        let wanted = Some(Wanted { json_messages, json_records, look, one_stream });
        let mut arguments = given.to_vec();
        if json_messages {
            return Some(Self { arguments, wanted });
        }

        let mut added = vec!["--message-format=json"];
        added.extend(look.short.then_some("--message-format=json-diagnostic-short"));
        added.extend(ansi.then_some("--message-format=json-diagnostic-rendered-ansi"));
        added.extend((one_stream && ansi && chosen_colour.is_none()).then_some("--color=always"));
        // A progress bar would be drawn across the messages that lrgen prints.
        added.extend((!json_records && !one_stream).then_some("--config=term.progress.when='never'"));
        for (place, _) in formats.into_iter().rev() {
            arguments.drain(place);
        }
        let after = subcommand_index(&arguments)? + 1;
        arguments.splice(after..after, added.into_iter().map(OsString::from));
        Some(Self { arguments, wanted })
    }

    pub fn command(&self) -> Command {
        let mut command = self.cargo();
        command.args(&self.arguments);
        command
    }

    fn cargo(&self) -> Command {
        // Only rustup's `cargo` understands `+nightly`.
        let picks_toolchain =
            self.arguments.first().is_some_and(|it| it.as_encoded_bytes().starts_with(b"+"));
        Command::new(std::env::var_os("CARGO").filter(|_| !picks_toolchain).unwrap_or_else(|| "cargo".into()))
    }

    /// The folder that rustc's relative paths start from.
    pub fn workspace_root(&self) -> Option<PathBuf> {
        let mut locate = self.cargo();
        locate.args(["locate-project", "--workspace", "--message-format=plain"]);
        if let Some((_, manifest)) = option(&self.arguments, "--manifest-path").pop() {
            locate.args(["--manifest-path", &manifest]);
        }
        let manifest = String::from_utf8(locate.output().ok()?.stdout).ok()?;
        PathBuf::from(manifest.trim_end()).parent().map(PathBuf::from)
    }
}

fn is_json(format: &str) -> bool {
    ["json", "json-diagnostic-short", "json-diagnostic-rendered-ansi", "json-render-diagnostics"]
        .contains(&format)
}

/// Those before any `--`.
fn for_cargo(arguments: &[OsString]) -> &[OsString] {
    arguments.split(|argument| argument == "--").next().unwrap_or_default()
}

fn subcommand_index(arguments: &[OsString]) -> Option<usize> {
    let mut at = 0;
    loop {
        let argument = for_cargo(arguments).get(at)?.to_str()?;
        if !argument.starts_with(['-', '+']) {
            return Some(at);
        }
        at += if GLOBAL_WITH_VALUE.contains(&argument) { 2 } else { 1 };
    }
}

/// The place and value of each `--name value` and `--name=value`.
fn option(arguments: &[OsString], name: &str) -> Vec<(Range<usize>, String)> {
    let arguments = for_cargo(arguments);
    let value = |at: usize| match arguments[at].to_str()?.strip_prefix(name)? {
        "" => Some((at..at + 2, arguments.get(at + 1)?.to_str()?.to_owned())),
        rest => Some((at..at + 1, rest.strip_prefix('=')?.to_owned())),
    };
    (0..arguments.len()).filter_map(value).collect()
}
