//! `Generator`, outside any build script.

use std::fs;
use std::time::SystemTime;

use lrgen::{Generator, Method};

use crate::project::Project;

fn generate(project: &Project, generator: Generator, output: &str) -> Result<(), String> {
    generator.output(project.path(output)).process(project.path("g.lr")).map_err(|error| {
        assert_eq!(error.to_string(), format!("{error:?}"));
        error.to_string()
    })
}

#[test]
fn output_depends_on_the_grammar_alone_and_is_written_only_on_change() {
    let [first, second] = ["first", "second"].map(Project::new);
    for project in [&first, &second] {
        project
            .write("g.lr", "%import \"sub/part.lr\"; pub Start: u8 = Part;")
            .write("sub/part.lr", "Part: u8 = \"a\" { 1 };");
        generate(project, Generator::new(), "new/g.rs").unwrap();
    }
    assert_eq!(first.read("new/g.rs"), second.read("new/g.rs"));
    assert!(first.read("new/g.rs").contains("1 // sub/part.lr:1"));

    fs::File::options()
        .write(true)
        .open(first.path("new/g.rs"))
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();
    generate(&first, Generator::new(), "new/g.rs").unwrap();
    assert_eq!(fs::metadata(first.path("new/g.rs")).unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
}

#[test]
fn the_method_and_warnings_can_be_set() {
    let project = Project::new("settings");
    project.write("g.lr", "%method lr1; Start = \"a\" | \"a\" \"b\"; Spare = \"s\";");
    generate(&project, Generator::new(), "g.rs").unwrap();
    assert!(project.read("g.rs").contains("canonical LR(1)"));
    assert!(generate(&project, Generator::new().method(Method::Lr0), "g.rs").unwrap_err().contains("LR(0)"));
    assert!(
        generate(&project, Generator::new().warnings_as_errors(true), "g.rs")
            .unwrap_err()
            .contains("`Spare`")
    );
}

#[test]
fn a_yacc_file_is_sent_to_convert() {
    let project = Project::new("yacc");
    let generator = Generator::new().output(project.write("g.y", "%%\ns: 'a';").path("g.rs"));
    assert!(generator.process(project.path("g.y")).unwrap_err().to_string().contains("`lrgen convert`"));
}

#[test]
fn a_failure_loses_nothing() {
    let project = Project::new("failures");
    assert!(generate(&project, Generator::new(), "g.rs").unwrap_err().contains("cannot read"));
    project
        .write("g.lr", "%import \"part.lr\"; Start = Part;")
        .write("part.lr", "Part = \"a\";")
        .write("folder/file", "");
    for own_file in ["g.lr", "./part.lr"] {
        assert!(
            generate(&project, Generator::new(), own_file)
                .unwrap_err()
                .contains("one of the grammar's own files")
        );
    }
    for unwritable in ["folder", "folder/file/g.rs"] {
        assert!(generate(&project, Generator::new(), unwritable).unwrap_err().contains("cannot write"));
    }
    generate(&project, Generator::new(), "folder/g.rs").unwrap();
    let committed = project.read("folder/g.rs");
    project.write("part.lr", "Part = Missing;");
    assert!(generate(&project, Generator::new(), "folder/g.rs").is_err());
    assert_eq!(project.read("folder/g.rs"), committed);
    assert_eq!(fs::read_dir(project.path("folder")).unwrap().count(), 2);
}

/// The old file is never opened for writing, so a kill at any moment leaves it or the new one whole.
#[test]
fn output_is_replaced_rather_than_written_over() {
    let project = Project::new("atomic");
    project.write("g.lr", "Start = \"a\";").write("g.rs", "old");
    fs::hard_link(project.path("g.rs"), project.path("link")).unwrap();
    generate(&project, Generator::new(), "g.rs").unwrap();
    assert!(project.read("g.rs").contains("fn parse_start") && project.read("link") == "old");
}
