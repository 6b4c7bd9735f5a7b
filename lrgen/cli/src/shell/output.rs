//! Where a command's result goes: standard output, or a file that appears whole or not at all.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use lrgen::__stages::output::{is_same_file, write_if_changed};
use lrgen::__stages::source::Sources;

use super::{Fault, Outcome};

/// One colour for one thing, in every command.
pub mod style {
    use anstyle::{AnsiColor, Style};

    pub const HEADING: Style = Style::new().bold();
    pub const FAINT: Style = Style::new().dimmed();
    pub const GOOD: Style = AnsiColor::Green.on_default();
    pub const BAD: Style = AnsiColor::Red.on_default().bold();
    pub const SHIFT: Style = AnsiColor::Cyan.on_default();
    pub const REDUCE: Style = AnsiColor::Magenta.on_default();
}

/// Write to it with `writeln!(out, …)?`, then call [`Output::finish`].
pub struct Output {
    sink: Sink,
    coloured: bool,
}

enum Sink {
    Standard(BufWriter<AutoStream<io::Stdout>>),
    File { path: PathBuf, bytes: Vec<u8> },
}

impl Output {
    pub fn stdout() -> Self {
        let coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // Without colour nothing is filtered, so the user's own text passes unchanged.
        let choice = if coloured { ColorChoice::Always } else { ColorChoice::AlwaysAnsi };
        Self { sink: Sink::Standard(BufWriter::new(AutoStream::new(io::stdout(), choice))), coloured }
    }

    /// The file of `-o` or, without one, standard output.
    ///
    /// Refuses a file that is one of `sources` or of `other_inputs`, under any name.
    pub fn open(path: Option<&Path>, sources: &Sources, other_inputs: &[&Path]) -> Outcome<Self> {
        let Some(path) = path else { return Ok(Self::stdout()) };
        let mut inputs =
            sources.files.iter().map(|file| file.path.as_path()).chain(other_inputs.iter().copied());
        if let Some(input) = inputs.find(|input| is_same_file(input, path)) {
            return Err(Fault::Usage(format!(
                "the output `{}` would overwrite the input `{}`; name another file",
                path.display(),
                input.display()
            )));
        }
        Ok(Self { sink: Sink::File { path: path.to_owned(), bytes: Vec::new() }, coloured: false })
    }

    /// `text` in `style` where this output has colour, and plain elsewhere.
    pub fn paint(&self, style: Style, text: impl Display) -> String {
        let text = text.to_string();
        if self.coloured && !text.is_empty() { format!("{style}{text}{style:#}") } else { text }
    }

    /// Writes one JSON value on a line of its own.
    pub fn json(&mut self, value: &serde_json::Value) -> io::Result<()> {
        writeln!(self, "{value}")
    }

    /// Writes all of `text` and finishes.
    pub fn finish_with(mut self, text: &str) -> Outcome {
        let written = self.write_all(text.as_bytes());
        self.finish_after(written)
    }

    /// Finishes, given how the writing went.
    pub fn finish_after(self, written: io::Result<()>) -> Outcome {
        match written.map_err(Fault::from) {
            Ok(()) => self.finish(),
            Err(Fault::ClosedPipe) => Ok(()),
            Err(fault) => Err(fault),
        }
    }

    /// A closed pipe is no fault here, so the command goes on to give its own exit status.
    pub fn finish(self) -> Outcome {
        match self.sink {
            Sink::Standard(mut writer) => match writer.flush().map_err(Fault::from) {
                Err(Fault::ClosedPipe) => Ok(()),
                outcome => outcome,
            },
            Sink::File { path, bytes } => write_if_changed(&path, &String::from_utf8_lossy(&bytes))
                .map_err(|cause| Fault::Message(format!("cannot write `{}`: {cause}", path.display()))),
        }
    }
}

impl Write for Output {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        match &mut self.sink {
            Sink::Standard(writer) => writer.write(text),
            Sink::File { bytes, .. } => bytes.write(text),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::Standard(writer) => writer.flush(),
            Sink::File { .. } => Ok(()),
        }
    }
}
