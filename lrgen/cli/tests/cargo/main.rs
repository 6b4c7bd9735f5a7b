//! `lrgen cargo`, on real crates.

#[path = "../common/mod.rs"]
pub mod common;
mod manners;
mod places;

use std::path::Path;
use std::process::Command;

use common::{Folder, Run};
use serde_json::Value;

/// A crate in a folder of its own. All of them share one target folder, so each needs its own name.
struct Crate(Folder);

impl Crate {
    /// `manifest` follows the `[package]` table.
    fn new(name: &str, manifest: &str, files: &[(&str, &str)]) -> Self {
        let folder = Folder::with(files);
        folder.write(
            "Cargo.toml",
            format!("[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n{manifest}"),
        );
        Self(folder)
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.0.command(&[&["cargo"], arguments].concat());
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch-crates"));
        command.env("CARGO_NET_OFFLINE", "true").env("CARGO_INCREMENTAL", "0");
        command.env_remove("CARGO_TERM_COLOR").env_remove("RUSTFLAGS");
        command
    }

    fn cargo(&self, arguments: &[&str]) -> Run {
        Run::of(self.command(arguments), b"")
    }
}

fn records(run: &Run) -> Vec<Value> {
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The compiler's messages that have a place.
fn messages(run: &Run) -> Vec<Value> {
    let messages = records(run).into_iter().map(|mut record| record["message"].take());
    messages.filter(|message| message["spans"][0].is_object()).collect()
}
