//! lrgen as users meet it: from the build script of a crate that Cargo builds.

mod generator;
mod project;

use project::{BUILD_SCRIPT, Project};

const MAIN: &str = r#"lrgen_runtime::include_parser!(g);
fn main() { println!("{:?}", g::parse_start("a").ok()); }"#;

#[test]
fn the_readme_alone_gives_a_working_crate_and_shows_its_real_code() {
    let readme = include_str!("../../../README.md");
    let block = |before: &str| {
        let fenced = readme.split_once(before).unwrap().1.split("```").nth(1).unwrap();
        fenced.split_once('\n').unwrap().1
    };
    let project = Project::new("readme");
    let checkout = concat!(env!("CARGO_MANIFEST_DIR"), "/../").replace('\\', "/");
    let dependencies = block("lrgen is not published").replace("../lrgen/", &checkout);
    project.write("Cargo.toml", &format!("[package]\nname = \"readme\"\nedition = \"2024\"\n{dependencies}"));
    for file in ["src/calc.lr", "build.rs", "src/main.rs"] {
        project.write(file, block(&format!("`{file}`:")));
    }
    assert_eq!(project.cargo("run").ok().stdout, "14\n");

    lrgen::Generator::new().output(project.path("calc.rs")).process(project.path("src/calc.lr")).unwrap();
    for piece in block("## Generated code").split("    …\n") {
        assert!(project.read("calc.rs").contains(piece), "{piece}");
    }
}

#[test]
fn the_build_script_runs_exactly_when_a_grammar_changes() {
    let project = Project::new("rebuilds");
    let counting = r#"fn main() {
        let runs = std::fs::read_to_string("runs").unwrap_or_default();
        std::fs::write("runs", runs + "x").unwrap();
        // Ignoring the error must not bring back the last good parser.
        let _ = lrgen::process("src/g.lr");
    }"#;
    project.write("build.rs", counting).write("src/main.rs", MAIN);
    project
        .write("src/g.lr", "%import \"part.lr\";\npub Start: u8 = Part;")
        .write("src/part.lr", "Part: u8 = \"a\" { 1 };");
    let run = || (project.cargo("run").ok().stdout, project.read("runs").len());
    assert_eq!(run(), ("Some(1)\n".into(), 1));
    project.write("unrelated.txt", "").write("src/main.rs", &format!("{MAIN}\n"));
    assert_eq!(run(), ("Some(1)\n".into(), 1));
    project.write("src/part.lr", "Part: u8 = \"a\" { 2 };");
    assert_eq!(run(), ("Some(2)\n".into(), 2));
    project.write("src/g.lr", "%import \"part.lr\";\npub Start: u8 = Part; Spare = \"s\";");
    assert!(project.cargo("run").ok().stderr.contains("rebuilds@0.0.0: warning: rule `Spare` is never used"));
    project.write("src/part.lr", "Part: u8 = Missing;");
    assert!(project.cargo("run").failed().stderr.contains("`src/g.lr` has errors"));
    project.write("src/part.lr", "Part: u8 = \"a\" { 3 };");
    assert_eq!(run(), ("Some(3)\n".into(), 5));
}

#[test]
fn faults_are_shown_at_their_place_in_the_grammar() {
    let project = Project::new("faults");
    project.write("build.rs", BUILD_SCRIPT).write("src/main.rs", MAIN);
    let stderr = |grammar: &str| project.write("src/g.lr", grammar).cargo("check").failed().stderr;

    let undefined = stderr("pub Start = Strat;");
    assert!(
        undefined.contains("--> src/g.lr:1:13") && undefined.contains("did you mean `Start`?"),
        "{undefined}"
    );
    let mistyped = stderr("pub Start: u8 =\n    | \"a\" {\n        \"text\"\n    };");
    assert!(mistyped.contains("E0308") && mistyped.contains("\"text\" // g.lr:3"), "{mistyped}");
    let not_imported = stderr("%tokens std::cmp::Ordering {\n\"<\" = Less; }\npub Start = \"<\";");
    assert!(not_imported.contains("cannot find") && not_imported.contains("// g.lr:2"), "{not_imported}");
}

#[test]
fn two_grammars_of_one_name_are_refused_until_one_is_given_another_file() {
    let project = Project::new("twins");
    project.write("a/g.lr", "pub Start = \"a\";").write("b/g.lr", "pub Start = \"b\";");
    let main = r#"lrgen_runtime::include_parser!(g); lrgen_runtime::include_parser!(b, "b-2.rs");
        fn main() { println!("{:?}", (g::parse_start("a"), b::parse_start("b"))); }"#;
    project.write("src/main.rs", main);
    project.write(
        "build.rs",
        r#"fn main() -> lrgen::Result<()> { lrgen::process("a/g.lr")?; lrgen::process("b/g.lr") }"#,
    );
    assert!(project.cargo("run").failed().stderr.contains("`a/g.lr` and `b/g.lr` would both be written to"));
    let apart = r#"fn main() -> lrgen::Result<()> {
        lrgen::process("a/g.lr")?;
        lrgen::Generator::new().output(std::env::var("OUT_DIR").unwrap() + "/b-2.rs").process("b/g.lr")
    }"#;
    assert_eq!(project.write("build.rs", apart).cargo("run").ok().stdout, "(Ok(()), Ok(()))\n");
}

#[test]
fn a_workspace_member_in_an_odd_folder_with_a_renamed_runtime() {
    let project = Project::new("member");
    let manifest = project
        .read("Cargo.toml")
        .replace("[workspace]", "")
        .replace("lrgen-runtime = {", "rt = { package = \"lrgen-runtime\",");
    project
        .write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"my größe\"]")
        .write("my größe/Cargo.toml", &manifest);
    project
        .write("my größe/build.rs", &BUILD_SCRIPT.replace("src/", "é tage/"))
        .write("my größe/é tage/g.lr", "pub Start = \"a\";");
    let main = r#"rt::include_parser!(g);
        mod by_hand { use ::rt as lrgen_runtime; include!(concat!(env!("OUT_DIR"), "/g.rs")); }
        fn main() { println!("{:?}", (g::parse_start("a"), by_hand::parse_start("a"))); }"#;
    project.write("my größe/src/main.rs", main);
    assert_eq!(project.cargo("run").ok().stdout, "(Ok(()), Ok(()))\n");
}

#[cfg(unix)]
#[test]
fn a_file_name_cannot_add_a_cargo_directive() {
    let (project, name) = (Project::new("directive"), "odd\ncargo::error=injected\n/g.lr");
    project.write(name, "pub Start = \"a\"; Spare = \"s\";").write("src/main.rs", MAIN);
    project.write("build.rs", &format!("fn main() -> lrgen::Result<()> {{ lrgen::process({name:?}) }}"));
    assert_eq!(project.cargo("run").ok().stdout, "Some(())\n");
}

#[test]
fn committed_output_needs_only_the_runtime_and_no_std() {
    let project = Project::new("committed");
    let manifest = project
        .read("Cargo.toml")
        .replace("lrgen-runtime = {", "lrgen-runtime = { default-features = false,");
    project.write("Cargo.toml", manifest.split("[build-dependencies]").next().unwrap());
    project.write("g.lr", "%token NUM: u8;\npub Sum: u8 = xs:Sep<NUM, \"+\"> { xs.iter().sum() };");
    lrgen::Generator::new().output(project.path("src/g.rs")).process(project.path("g.lr")).unwrap();
    // A second panic handler would not compile if anything linked `std`.
    project.write(
        "src/lib.rs",
        "#![no_std]\npub mod g;\n#[panic_handler]\nfn panic(_: &core::panic::PanicInfo) -> ! { loop {} }",
    );
    project.cargo("build").ok();
    assert_eq!(project.cargo("tree").ok().stdout.lines().count(), 2);

    project.write("src/g.rs", &project.read("src/g.rs").replace("interface_1", "interface_99"));
    let too_old = project.cargo("build").failed().stderr;
    assert!(
        too_old.contains("due to 1 previous error") && too_old.contains("needs lrgen-runtime"),
        "{too_old}"
    );
}

#[test]
#[ignore = "needs clippy and rustfmt"]
fn generated_code_is_clean_under_strict_lints_and_rustfmt() {
    let project = Project::new("strict");
    project.write("src/lib.rs", include_str!("strict/lib.txt"));
    for (name, grammar) in
        [("built_in", include_str!("strict/built_in.lr")), ("own", include_str!("strict/own.lr"))]
    {
        project.write("g.lr", grammar);
        lrgen::Generator::new()
            .output(project.path(&format!("src/{name}.rs")))
            .process(project.path("g.lr"))
            .unwrap();
    }
    for edition in ["2021", "2024"] {
        project.write(
            "Cargo.toml",
            &project.read("Cargo.toml").replace("2021", "2024").replace("2024", edition),
        );
        project.cargo("clippy").ok();
        project.cargo("doc --no-deps").ok();
        project.cargo("fmt --check").ok();
    }
    project.write("src/own.rs", &project.read("src/own.rs").replace("u64::from(small)", "small as u64"));
    assert!(
        project.cargo("clippy").failed().stderr.contains("cast_lossless"),
        "the user's actions are linted"
    );
}
