//! A fenced block after `<!-- example NAME: FILE -->` is part of its page's little crate NAME. FILE is `x.lr` (it
//! becomes `mod x`), `main.rs`, `x.rs`, `test` (statements; `?` works) or `messages` (all that lrgen prints).

mod markdown;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use lrgen::__stages::output::write_if_changed;
use lrgen::__stages::source::{Colour, Diagnostics, Sources};
use lrgen::__stages::{pipeline, syntax};

#[derive(Default)]
struct Example {
    /// Blocks for one file are joined.
    files: BTreeMap<String, String>,
    /// With their lines on the page.
    tests: Vec<(usize, String)>,
    messages: String,
}

fn main() {
    println!("cargo::rerun-if-changed=../../README.md\ncargo::rerun-if-changed=..");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let mut pages: Vec<PathBuf> = fs::read_dir("..").unwrap().map(|entry| entry.unwrap().path()).collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.push("../../README.md".into());
    pages.sort();
    let mut source = String::new();
    for path in pages {
        let page = path.file_stem().unwrap().to_string_lossy().to_lowercase().replace('-', "_");
        source += &format!("mod {page} {{\n");
        for (name, example) in examples(&fs::read_to_string(&path).unwrap()) {
            let body = example.module(&out.join(&page).join(&name), &format!("crate::{page}::{name}::"));
            source += &format!("mod {name} {{\n{body}}}\n");
        }
        source += "}\n";
    }
    write_if_changed(&out.join("examples.rs"), &source).unwrap();
}

fn examples(page: &str) -> BTreeMap<String, Example> {
    let mut examples: BTreeMap<String, Example> = BTreeMap::new();
    for block in markdown::blocks(page) {
        let Some((name, file)) = block.example() else { continue };
        let example = examples.entry(name.replace('-', "_")).or_default();
        match file {
            "test" => example.tests.push((block.line, block.text)),
            "messages" => example.messages += &block.text,
            _ if file.ends_with(".lr") || file.ends_with(".rs") => {
                *example.files.entry(file.to_owned()).or_default() += &block.text;
            }
            _ => panic!("line {}: an example has no use for `{file}`", block.line),
        }
    }
    examples
}

impl Example {
    /// The example as the body of the module at `root`, which stands for its `crate::`.
    fn module(&self, folder: &Path, root: &str) -> String {
        fs::create_dir_all(folder).unwrap();
        for (file, text) in &self.files {
            write_if_changed(&folder.join(file), text).unwrap();
        }
        let (mut body, mut messages) = (String::new(), String::new());
        for (file, text) in &self.files {
            match file.rsplit_once('.').unwrap() {
                ("main", "rs") => body += &without_module_declarations(text),
                (name, "rs") => body += &format!("mod {name} {{\n{text}}}\n"),
                _ if self.files.values().any(|other| other.contains(&format!("%import \"{file}\""))) => {}
                (name, _) => {
                    let parser = generate(&folder.join(file), &mut messages).unwrap_or_default();
                    body += &format!("mod {name} {{\n{parser}}}\n");
                }
            }
        }
        let messages = messages.replace(&folder.join("").display().to_string(), "");
        assert!(messages.trim() == self.messages.trim(), "{root}: lrgen's messages are now:\n\n{messages}");
        for (line, text) in &self.tests {
            body += &format!(
                "#[test]\nfn line_{line}() -> std::result::Result<(), Box<dyn std::error::Error>> {{\n{text}Ok(())\n}}\n"
            );
        }
        body.replace("crate::", root)
    }
}

/// The modules are written out in place instead.
fn without_module_declarations(main: &str) -> String {
    let declares =
        |line: &str| line.contains("include_parser!(") || line.starts_with("mod ") && line.ends_with(';');
    main.lines().filter(|line| !declares(line)).flat_map(|line| [line, "\n"]).collect()
}

fn generate(grammar: &Path, messages: &mut String) -> Option<String> {
    let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
    let file = sources.load(grammar).unwrap();
    let generated = syntax::parse(&mut sources, file, &mut diagnostics)
        .and_then(|syntax| pipeline::generate(&sources, &syntax, None, &mut diagnostics));
    *messages += &diagnostics.render(&sources, Colour::Plain);
    generated.ok().map(|generated| generated.source)
}
