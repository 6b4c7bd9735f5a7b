//! What a build script tells Cargo, and what it leaves for `lrgen cargo`.

use std::env;
use std::path::{Path, PathBuf};

use crate::emit::Origin;
use crate::source::Sources;

/// Cargo sets `OUT_DIR` for tests and programs too, but `TARGET` only for a build script.
pub fn in_build_script() -> bool {
    env::var_os("OUT_DIR").is_some() && env::var_os("TARGET").is_some()
}

pub fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

pub fn rerun_if_changed(path: &Path) {
    // A directive is one line of UTF-8, which Cargo trims. For any other name, watch the folder.
    let fits = |text: &&str| !text.contains(['\n', '\r']) && text.trim() == *text;
    let watched =
        path.ancestors().find_map(|path| path.to_str().filter(fits)).filter(|text| !text.is_empty());
    println!("cargo::rerun-if-changed={}", watched.unwrap_or("."));
}

pub fn warn(text: &str) {
    text.trim_end().lines().for_each(|line| println!("cargo::warning={line}"));
}

/// The text of `NAME.rs.origins`: the grammar files, then a line for each piece copied from them.
pub fn origins(sources: &Sources, origins: &[Origin]) -> String {
    let files = sources.files.iter().map(|file| {
        let path = std::path::absolute(&file.path).unwrap_or_else(|_| file.path.clone());
        format!("file {}\n", path.display().to_string().replace(['\n', '\r'], "?"))
    });
    let pieces = origins.iter().map(|Origin { generated, written }| {
        format!("{} {} {} {}\n", generated.start, generated.len(), written.file.0, written.start)
    });
    std::iter::once("lrgen-origins 1\n".to_owned()).chain(files).chain(pieces).collect()
}
