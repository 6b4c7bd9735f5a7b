//! Scratch crates. They share a target folder, so the dependencies are compiled once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const BUILD_SCRIPT: &str = r#"fn main() -> lrgen::Result<()> { lrgen::process("src/g.lr") }"#;

pub struct Project(tempfile::TempDir);

pub struct Outcome {
    success: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub fn new(name: &str) -> Self {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let (generator, runtime) = (checkout.join("lrgen"), checkout.join("lrgen-runtime"));
        let project = Self(tempfile::tempdir().unwrap());
        let manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n\
            [dependencies]\nlrgen-runtime = {{ path = {runtime:?} }}\n\
            [build-dependencies]\nlrgen = {{ path = {generator:?} }}\n"
        );
        fs::copy(checkout.join("Cargo.lock"), project.path("Cargo.lock")).unwrap();
        project.write("Cargo.toml", &manifest);
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn cargo(&self, arguments: &str) -> Outcome {
        let output = Command::new(env!("CARGO"))
            .args(arguments.split(' '))
            .current_dir(self.0.path())
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects"))
            .envs([
                ("CARGO_NET_OFFLINE", "true"),
                ("CARGO_TERM_COLOR", "never"),
                ("CARGO_PROFILE_DEV_DEBUG", "false"),
            ])
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { success: output.status.success(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Outcome {
    #[track_caller]
    pub fn ok(self) -> Self {
        assert!(self.success, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn failed(self) -> Self {
        assert!(!self.success, "{}{}", self.stdout, self.stderr);
        self
    }
}
