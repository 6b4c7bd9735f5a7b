//! The builder behind [`process`](crate::process).

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::base::{Method, count};
use crate::emit::Generated;
use crate::output::{is_same_file, write_if_changed};
use crate::source::{Colour, Diagnostic, Diagnostics, Failed, Notation, Sources};
use crate::{cargo, pipeline, syntax};

/// The result of generating a parser.
pub type Result<T> = std::result::Result<T, Error>;

/// Why no parser was generated.
///
/// Both `Display` and `Debug` print the messages with their source lines, so `?` in `main` and
/// `unwrap` read well.
pub struct Error {
    text: String,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for Error {}

/// Generates a parser with settings other than those of [`process`](crate::process).
///
/// Given an output path it works outside Cargo too, and prints warnings to standard error.
///
/// ```no_run
/// lrgen::Generator::new()
///     .output("src/calc.rs")
///     .method(lrgen::Method::Lalr)
///     .warnings_as_errors(true)
///     .process("src/calc.lr")?;
/// # Ok::<(), lrgen::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Generator {
    output: Option<PathBuf>,
    method: Option<Method>,
    warnings_as_errors: bool,
}

impl Generator {
    /// The settings of [`process`](crate::process).
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes to this file instead of `$OUT_DIR/NAME.rs`.
    pub fn output(mut self, path: impl Into<PathBuf>) -> Self {
        self.output = Some(path.into());
        self
    }

    /// Overrides the grammar's `%method`.
    pub fn method(mut self, method: Method) -> Self {
        self.method = Some(method);
        self
    }

    /// Makes any warning fail the generation.
    pub fn warnings_as_errors(mut self, deny: bool) -> Self {
        self.warnings_as_errors = deny;
        self
    }

    /// Generates the parser for `grammar`. The output is replaced in one step, and only if it changes.
    pub fn process(&self, grammar: impl AsRef<Path>) -> Result<()> {
        let grammar = grammar.as_ref();
        let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
        let outcome = self.run(grammar, &mut sources, &mut diagnostics);
        let messages = diagnostics.render(&sources, Colour::Plain);
        if cargo::in_build_script() {
            cargo::rerun_if_changed(grammar);
            sources.files.iter().skip(1).for_each(|file| cargo::rerun_if_changed(&file.path));
        }
        match outcome {
            Ok(()) if cargo::in_build_script() => cargo::warn(&messages),
            Ok(()) => eprint!("{messages}"),
            Err(Failed) => {
                let text = format!(
                    "could not generate a parser from `{}`\n\n{}",
                    grammar.display(),
                    messages.trim_end()
                );
                return Err(Error { text });
            }
        }
        Ok(())
    }

    fn run(
        &self,
        grammar: &Path,
        sources: &mut Sources,
        diagnostics: &mut Diagnostics,
    ) -> std::result::Result<(), Failed> {
        let output = self.claim_output(grammar).map_err(|error| diagnostics.fail(error))?;
        let is_scratch = cargo::out_dir().is_some_and(|folder| output.starts_with(folder));
        let generated = self.generate(grammar, sources, diagnostics);
        if sources.files.iter().any(|file| is_same_file(&file.path, &output))
            || is_same_file(grammar, &output)
        {
            let error = Diagnostic::error(format!(
                "the output `{}` is one of the grammar's own files",
                output.display()
            ));
            return Err(diagnostics.fail(error));
        }
        let mut write = |path: &Path, text: &str| {
            let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
            let written = folder.and_then(|()| write_if_changed(path, text));
            written.map_err(|cause| {
                diagnostics.fail(Diagnostic::error(format!("cannot write `{}`: {cause}", path.display())))
            })
        };
        let Ok(Generated { source, origins }) = generated else {
            // A build script that ignores the error must not get the last good parser.
            if is_scratch && output.exists() {
                write(
                    &output,
                    &format!("compile_error!({:?});\n", format!("`{}` has errors", grammar.display())),
                )?;
            }
            return Err(Failed);
        };
        if is_scratch {
            let mut name = output.clone().into_os_string();
            name.push(".origins");
            write(Path::new(&name), &cargo::origins(sources, &origins))?;
        }
        write(&output, &source)
    }

    fn generate(
        &self,
        grammar: &Path,
        sources: &mut Sources,
        diagnostics: &mut Diagnostics,
    ) -> std::result::Result<Generated, Failed> {
        if matches!(Notation::of(grammar), Some(Notation::Yacc | Notation::Textbook)) {
            let error = Diagnostic::error(
                "by its name this is a yacc or textbook grammar, and a build script reads only `.lr` files",
            );
            return Err(diagnostics.fail(error.help("`lrgen convert` prints it as one")));
        }
        let root = sources.load(grammar).map_err(|message| diagnostics.fail(Diagnostic::error(message)))?;
        let syntax = syntax::parse(sources, root, diagnostics)?;
        let generated = pipeline::generate(sources, &syntax, self.method, diagnostics)?;
        if self.warnings_as_errors && diagnostics.warnings() > 0 {
            let message = format!(
                "warnings are errors here, and the grammar has {}",
                count(diagnostics.warnings(), "warning")
            );
            return Err(diagnostics.fail(Diagnostic::error(message)));
        }
        Ok(generated)
    }

    /// The file to write, unless this build script has given it to another grammar.
    fn claim_output(&self, grammar: &Path) -> std::result::Result<PathBuf, Diagnostic> {
        static CLAIMS: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());
        let default = || {
            let mut name = grammar.file_stem().unwrap_or_default().to_owned();
            name.push(".rs");
            Some(cargo::out_dir()?.join(name))
        };
        let output = self.output.clone().or_else(default).ok_or_else(|| {
            Diagnostic::error("`OUT_DIR` is not set, so there is nowhere to write the parser")
                .help("call lrgen from build.rs, or name a file with `Generator::output`")
        })?;
        if self.output.is_some() && !cargo::in_build_script() {
            return Ok(output);
        }
        let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, first)) = claims
            .iter()
            .find(|(path, first)| *path == output && first != grammar && !is_same_file(first, grammar))
        {
            let message = format!(
                "`{}` and `{}` would both be written to `{}`",
                first.display(),
                grammar.display(),
                output.display()
            );
            return Err(Diagnostic::error(message)
                .help("rename one of them, or give it another file with `Generator::output`"));
        }
        claims.push((output.clone(), grammar.to_owned()));
        Ok(output)
    }
}
