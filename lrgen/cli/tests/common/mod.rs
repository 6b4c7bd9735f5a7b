//! Runs the `lrgen` command as a user would. Use it with `#[path = "../common/mod.rs"] pub mod common;`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

/// An empty folder in which commands run, so that messages show short paths.
pub struct Folder(tempfile::TempDir);

/// What a finished command left.
#[derive(Debug)]
pub struct Run {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    /// A new folder that holds these files, given as name and text.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = lrgen(args);
        command.current_dir(self.path());
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        self.feed(args, "")
    }

    /// Runs with `input` as standard input.
    pub fn feed(&self, args: &[&str], input: impl AsRef<[u8]>) -> Run {
        Run::of(self.command(args), input.as_ref())
    }
}

/// The command, whatever the colour settings of the person who runs the tests.
pub fn lrgen(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lrgen"));
    command.args(args).env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
    command
}

impl Run {
    pub fn of(mut command: Command, input: &[u8]) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A command that fails early does not read its input.
            scope.spawn(move || _ = stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// Standard output, after checking that the command succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// Standard error, after checking the exit status.
    #[track_caller]
    pub fn fails(self, status: i32) -> String {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self.stderr
    }

    /// Standard output as one JSON value, whatever the exit status.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }
}

/// A path under this package's `tests/`.
pub fn test_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(relative)
}

/// A classic grammar with its expected results.
pub struct Classic {
    pub name: String,
    pub path: String,
    pub expected: Value,
}

/// Everything in `tests/textbook`, by name.
pub fn classics() -> Vec<Classic> {
    let entries = std::fs::read_dir(test_path("textbook")).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> =
        entries.filter(|path| path.extension().is_some_and(|it| it == "lr")).collect();
    paths.sort();
    assert!(!paths.is_empty());
    let classic = |path: &PathBuf| Classic {
        name: path.file_stem().unwrap().to_str().unwrap().to_owned(),
        path: path.to_str().unwrap().to_owned(),
        expected: serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap(),
    };
    paths.iter().map(classic).collect()
}

/// Whether `LRGEN_BLESS=1` asks for snapshots to be rewritten.
pub fn blessing() -> bool {
    std::env::var_os("LRGEN_BLESS").is_some_and(|value| value == "1")
}

/// Compares `actual` with the file at `relative`, under `tests/`.
#[track_caller]
pub fn assert_snapshot(relative: &str, actual: &str) {
    let path = test_path(relative);
    if blessing() {
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, actual).unwrap();
    }
    let expected = std::fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
    assert!(expected == actual, "{relative} differs; LRGEN_BLESS=1 rewrites it. Now it would be:\n{actual}");
}
