//! From a path to a checked grammar and its tables, printing messages on the way.

use std::path::Path;

use lrgen::__stages::automaton::{self, Automaton};
use lrgen::__stages::base::{count, join};
use lrgen::__stages::conflicts::{self, Actions};
use lrgen::__stages::explain::{self, Kind};
use lrgen::__stages::grammar::{Grammar, Language};
use lrgen::__stages::pipeline;
pub use lrgen::__stages::source::Notation;
use lrgen::__stages::source::{Diagnostic, Diagnostics, Failed, FileId, Severity, Sources};
use lrgen::__stages::syntax::{self, ast::Syntax};
use lrgen::Method;

use crate::shell::{self, Fault, Outcome, with_progress};
use crate::{textbook, yacc};

/// Reads `file` with the reader for `notation`.
pub fn read(
    notation: Notation,
    sources: &mut Sources,
    file: FileId,
    diagnostics: &mut Diagnostics,
) -> Result<Syntax, Failed> {
    match notation {
        Notation::Lr => syntax::parse(sources, file, diagnostics),
        Notation::Yacc => yacc::read(sources, file, diagnostics),
        Notation::Textbook => textbook::read(sources, file, diagnostics),
    }
}

/// A grammar file as written, with nothing checked. It is file 0 of `sources`.
pub struct Written {
    pub notation: Notation,
    pub sources: Sources,
    pub syntax: Syntax,
}

/// A grammar without errors, though it may have conflicts. It is file 0 of `sources`.
pub struct Loaded {
    pub notation: Notation,
    pub sources: Sources,
    pub syntax: Syntax,
    pub language: Language,
}

/// The plain tables, with conflicts settled as yacc settles them and not yet reported.
pub struct Tables {
    pub automaton: Automaton,
    pub actions: Actions,
}

/// Reads and checks a grammar, printing its errors and warnings.
pub fn load(path: &Path) -> Outcome<Loaded> {
    Written::read(path)?.check(Severity::Error)
}

/// Runs a stage and prints its messages. Fails if the stage does, or if it reports an error.
pub fn stage<T>(sources: &Sources, run: impl FnOnce(&mut Diagnostics) -> Result<T, Failed>) -> Outcome<T> {
    let mut diagnostics = Diagnostics::default();
    let value = run(&mut diagnostics);
    shell::report(sources, &diagnostics)?;
    Ok(value?)
}

impl Written {
    pub fn read(path: &Path) -> Outcome<Self> {
        let mut sources = Sources::default();
        let file = sources.load(path).map_err(Fault::Message)?;
        let notation = Notation::of(path).ok_or_else(|| {
            Fault::Usage(format!(
                "cannot tell the notation of `{}`: a grammar's name ends in `.lr`, \
                 in `.y` or `.yy` for yacc, or in `.bnf` or `.txt` for textbook notation",
                path.display()
            ))
        })?;
        let mut diagnostics = Diagnostics::default();
        let syntax = read(notation, &mut sources, file, &mut diagnostics);
        if let (Ok(syntax), Err(Failed)) = (&syntax, diagnostics.check()) {
            // The reader went on past an error, so the same run can show the grammar's other faults.
            _ = pipeline::language(syntax, Severity::Warning, &mut diagnostics);
        }
        shell::report(&sources, &diagnostics)?;
        Ok(Self { notation, sources, syntax: syntax? })
    }

    /// Prints the errors and warnings. `cycles` says which of them a rule that derives itself gets.
    pub fn check(self, cycles: Severity) -> Outcome<Loaded> {
        let Self { notation, sources, syntax } = self;
        let language = stage(&sources, |diagnostics| {
            with_progress("checking the grammar", || pipeline::language(&syntax, cycles, diagnostics))
        })?;
        Ok(Loaded { notation, sources, syntax, language })
    }
}

impl Loaded {
    pub fn grammar(&self) -> &Grammar {
        &self.language.grammar
    }

    /// `--method` if it was given, or else `%method`, or else the default.
    pub fn method(&self, chosen: Option<Method>) -> Method {
        chosen.or(self.grammar().method.as_ref().map(|method| method.value)).unwrap_or_default()
    }

    pub fn tables(&self, chosen: Option<Method>) -> Outcome<Tables> {
        let method = self.method(chosen);
        let built =
            with_progress(&format!("building the {method} states"), || Tables::build(self.grammar(), method));
        stage(&self.sources, |diagnostics| built.map_err(|error| diagnostics.fail(error)))
    }
}

impl Tables {
    /// Prints nothing. Fails only past a limit.
    pub fn build(grammar: &Grammar, method: Method) -> Result<Self, Diagnostic> {
        let automaton = automaton::build(grammar, method)?;
        Ok(Self { actions: conflicts::resolve(grammar, &automaton), automaton })
    }

    pub fn conflicts(&self, kind: Kind) -> usize {
        match kind {
            Kind::ShiftReduce => self.actions.shift_reduce,
            Kind::ReduceReduce => self.actions.reduce_reduce,
        }
    }

    /// `2 shift/reduce conflicts`
    pub fn describe_conflicts(&self, kind: Kind) -> String {
        count(self.conflicts(kind), &format!("{} conflict", kind.name()))
    }

    /// Whether there are exactly the conflicts that `%expect` and `%expect_rr` declare.
    pub fn are_as_expected(&self, grammar: &Grammar) -> bool {
        Kind::ALL.into_iter().all(|kind| explain::accepted(grammar, &self.actions, kind))
    }

    /// Counts the conflicts in a warning, unless they are expected.
    pub fn warn_of_conflicts(&self, grammar: &Grammar) {
        if Kind::ALL.map(|kind| self.conflicts(kind)) == [0, 0] || self.are_as_expected(grammar) {
            return;
        }
        let kinds = Kind::ALL.into_iter().filter(|&kind| self.conflicts(kind) > 0);
        let kinds = join(kinds.map(|kind| self.describe_conflicts(kind)), "and");
        let warning = Diagnostic::warning(format!("the {} table has {kinds}", self.automaton.method))
            .note("as in yacc, a shift wins over a reduction, and an earlier rule over a later one")
            .help("`lrgen check` explains conflicts");
        shell::say(&Sources::default(), &warning);
    }
}
