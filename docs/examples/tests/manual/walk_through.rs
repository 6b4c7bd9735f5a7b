//! Follows the tutorial in an empty folder. `<!-- run -->` marks its shell sessions, and
//! `<!-- file PATH -->` the files that are no part of an example.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::markdown::blocks;

#[test]
#[cfg(unix)]
#[ignore = "builds a project and its dependencies from nothing"]
fn the_tutorial_works_as_written() {
    let home = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(Path::new("../..").canonicalize().unwrap(), home.path().join("lrgen"))
        .unwrap();
    let mut folder = home.path().to_owned();
    let page = fs::read_to_string("../tutorial.md").unwrap();
    for block in blocks(&page) {
        let path = match (block.example(), block.marker) {
            (Some((_, "messages")), _) | (_, None) => continue,
            (Some((_, "build.rs")), _) => "build.rs".to_owned(),
            (Some((_, file)), _) => format!("src/{file}"),
            (_, Some("run")) => {
                run_session(&block.text, &mut folder);
                continue;
            }
            (_, Some(marker)) => marker.strip_prefix("file ").unwrap().to_owned(),
        };
        fs::write(folder.join(path), &block.text).unwrap();
    }
}

/// Where the session shows a command's output, it must match. Where it shows none, the command must succeed.
fn run_session(session: &str, folder: &mut PathBuf) {
    for step in format!("\n{session}").split("\n$ ").skip(1) {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        if let Some(name) = command.strip_prefix("cd ") {
            folder.push(name);
            continue;
        }
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{command} 2>&1")]).current_dir(&folder).env_remove("CARGO_TARGET_DIR");
        let output = shell.output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        match shown.trim() {
            "" => assert!(output.status.success(), "{command}\n{printed}"),
            shown => assert_eq!(printed.trim(), shown, "{command}"),
        }
    }
}
