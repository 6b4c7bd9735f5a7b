//! The real files, which are not part of the project.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::process::{self, command, in_workspace};

fn below(variable: &str, path: &str) -> Result<PathBuf> {
    let folder = env::var_os(variable).with_context(|| format!("set {variable}; see docs/performance.md"))?;
    let path = PathBuf::from(folder).join(path);
    path.canonicalize().with_context(|| format!("cannot find {}", path.display()))
}

pub fn large_json(name: &str) -> Result<String> {
    Ok(fs::read_to_string(below("LRGEN_TEST_DATA", &format!("json/large/{name}"))?)?)
}

/// The texts of the installed Lua libraries. Links, which repeat them, are left out.
pub fn lua_files() -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in walkdir::WalkDir::new("/usr/share/lua").sort_by_file_name() {
        let entry = entry.context("install lua-penlight and luarocks")?;
        if entry.file_type().is_file() && entry.path().extension().is_some_and(|it| it == "lua") {
            texts.push(fs::read_to_string(entry.path())?);
        }
    }
    ensure!(!texts.is_empty(), "install lua-penlight and luarocks");
    Ok(texts)
}

pub fn lua_grammar() -> PathBuf {
    in_workspace("../src/lua/lua.lr")
}

/// A copy of the real `NAME.y` without grmtools' `%epp` lines, which Bison refuses.
pub fn yacc(name: &str) -> Result<PathBuf> {
    let name = format!("{name}.y");
    let text = fs::read_to_string(below("LRGEN_YACC_DATA", &name)?)?;
    process::write_scratch(&name, &without_lines(&text, &["%epp"]))
}

/// The real `NAME.y` as a `.lr` file.
pub fn converted(name: &str) -> Result<PathBuf> {
    let text = process::run(&mut command!(process::lrgen()?, "convert", yacc(name)?))?.stdout;
    process::write_scratch(&format!("{name}.lr"), &text)
}

pub fn without_lines(text: &str, starts: &[&str]) -> String {
    text.split_inclusive('\n').filter(|line| !starts.iter().any(|start| line.starts_with(start))).collect()
}
