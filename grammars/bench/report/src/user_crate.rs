//! Small crates that use a generator as its own manual says, built by Cargo's defaults.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::process::{self, Run, in_workspace, scratch};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Generator {
    Lrgen,
    Lalrpop,
}

/// Without the built-in lexer, the features that serve it are off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lexer {
    BuiltIn,
    Own,
}

/// A binary `user`, made from `src/main.rs` and the grammar `src/grammar.*`.
pub struct UserCrate {
    generator: Generator,
    folder: PathBuf,
}

impl UserCrate {
    /// It keeps what an earlier one of the same kind compiled.
    pub fn new(generator: Generator, lexer: Lexer) -> Result<Self> {
        let folder = scratch(&format!("{generator:?}-{lexer:?}").to_lowercase())?;
        let features = format!("default-features = {}", lexer == Lexer::BuiltIn);
        let (runtime, build, script) = match generator {
            Generator::Lrgen => (
                format!("lrgen-runtime = {{ path = {:?}, {features}", in_workspace("../../lrgen-runtime")),
                format!("lrgen = {{ path = {:?}, {features}", in_workspace("../../lrgen")),
                r#"fn main() -> lrgen::Result<()> { lrgen::process("src/grammar.lr") }"#,
            ),
            Generator::Lalrpop => (
                format!(r#"lalrpop-util = {{ version = "0.23", {features}"#),
                format!(r#"lalrpop = {{ version = "0.23", {features}"#),
                "fn main() { lalrpop::process_src().unwrap() }",
            ),
        };
        // Cargo compiles a dependency incrementally, which is slower, only if it is given by path.
        let profile = match generator {
            Generator::Lrgen => {
                "[profile.dev.package]\nlrgen.incremental = false\nlrgen-runtime.incremental = false"
            }
            Generator::Lalrpop => "",
        };
        let manifest = format!(
            "[workspace]\n{profile}\n[package]\nname = 'user'\nedition = '2024'\n\
             [dependencies]\n{runtime}, features = ['std'] }}\n[build-dependencies]\n{build} }}\n"
        );
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("build.rs"), script)?;
        // The same versions as in the other benchmarks.
        fs::copy(in_workspace("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self { generator, folder })
    }

    pub fn write_main(&self, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.join("src/main.rs"), text)?)
    }

    pub fn write_grammar(&self, text: &str) -> Result<()> {
        let extension = if self.generator == Generator::Lrgen { "lr" } else { "lalrpop" };
        Ok(fs::write(self.folder.join("src/grammar").with_extension(extension), text)?)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut cargo = process::cargo(&self.folder, arguments);
        cargo.env("CARGO_TARGET_DIR", self.folder.join("target"));
        cargo
    }

    pub fn clean_build(&self) -> Result<Run> {
        process::run(&mut self.cargo(&["fetch"]))?;
        remove_if_there(&self.folder.join("target"))?;
        self.build()
    }

    pub fn build(&self) -> Result<Run> {
        process::run(&mut self.cargo(&["build"]))
    }

    /// What the binary prints.
    pub fn output(&self, profile: &str) -> Result<String> {
        Ok(process::run(&mut self.cargo(&["run", "--profile", profile]))?.stdout)
    }

    /// The compiled `build.rs`, to be run without Cargo.
    pub fn build_script(&self) -> Result<BuildScript> {
        let manifest = self.folder.join("Cargo.toml");
        let program = process::built(&mut self.cargo(&["build"]), &manifest, "build-script-build")?;
        let out = self.folder.join("out");
        let mut command = Command::new(program);
        command.current_dir(&self.folder).env("OUT_DIR", &out).env("CARGO_MANIFEST_DIR", &self.folder);
        Ok(BuildScript { command, out })
    }
}

pub struct BuildScript {
    command: Command,
    out: PathBuf,
}

impl BuildScript {
    /// Starts with no output, because LALRPOP would find it up to date.
    pub fn run_expecting(&mut self, status: i32) -> Result<Run> {
        remove_if_there(&self.out)?;
        fs::create_dir(&self.out)?;
        process::run_expecting(status, &mut self.command)
    }

    pub fn source_bytes(&self) -> Result<usize> {
        Ok(fs::read(self.out.join("grammar.rs"))?.len())
    }
}

fn remove_if_there(folder: &Path) -> std::io::Result<()> {
    if folder.exists() { fs::remove_dir_all(folder) } else { Ok(()) }
}
