//! Outputs that cannot be written, or that are inputs too.

use crate::assert_has;
use crate::common::Folder;

const WRITERS: [&str; 5] = ["build", "convert", "rewrite", "graph", "report"];
const FILES: [(&str, &str); 3] =
    [("g.lr", "%import \"part.lr\"; pub S = S A | A;"), ("part.lr", "A = \"a\";"), ("input", "a a")];

fn assert_unchanged(folder: &Folder) {
    FILES.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

fn count_files(folder: &Folder) -> usize {
    std::fs::read_dir(folder.path()).unwrap().count()
}

#[test]
fn every_command_that_writes_a_file_is_tested_here() {
    let cli = <lrgen_cli::commands::Cli as clap::CommandFactory>::command();
    let writers = cli.get_subcommands().filter(|it| it.get_arguments().any(|arg| arg.get_id() == "output"));
    assert_eq!(writers.map(clap::Command::get_name).collect::<Vec<_>>(), WRITERS);
}

#[test]
fn no_command_overwrites_its_input_under_any_name() {
    let folder = Folder::with(&FILES);
    std::fs::create_dir(folder.path().join("below")).unwrap();
    let mut names = vec!["g.lr", "./g.lr", "below/../g.lr", "part.lr"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("g.lr", folder.path().join("link")).unwrap();
        names.push("link");
    }
    std::fs::hard_link(folder.path().join("g.lr"), folder.path().join("twin")).unwrap();
    for command in WRITERS {
        for name in &names {
            assert_has(&folder.run(&[command, "g.lr", "-o", name]).fails(2), "would overwrite the input");
        }
        // A file is replaced and never written into, so its other names keep their text.
        folder.run(&[command, "g.lr", "-o", "twin"]).ok();
    }
    let report = folder.run(&["report", "g.lr", "--input", "input", "-o", "input"]);
    assert_has(&report.fails(2), "would overwrite the input");
    assert_unchanged(&folder);
}

#[test]
fn an_unwritable_output_is_named_and_nothing_is_left_behind() {
    let folder = Folder::with(&FILES);
    folder.write("folder/kept", "old");
    folder.write("locked", "old");
    let mut permissions = std::fs::metadata(folder.path().join("locked")).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(folder.path().join("locked"), permissions).unwrap();
    let before = count_files(&folder);
    for command in WRITERS {
        for name in ["folder", "missing/out", "input/out", "locked"] {
            assert_has(
                &folder.run(&[command, "g.lr", "-o", name]).fails(1),
                &format!("cannot write `{name}`"),
            );
        }
    }
    assert_eq!((count_files(&folder), folder.read("locked").as_str()), (before, "old"));
    assert_unchanged(&folder);
}

/// A cap on the size of files stops the write part of the way: with an error, as a full disk
/// does, or with a signal, as if the build were killed.
#[cfg(target_os = "linux")]
#[test]
fn a_write_that_is_cut_short_leaves_the_old_parser() {
    let folder = Folder::with(&FILES);
    folder.write("g.rs", "old");
    let before = count_files(&folder);
    let build = |setup| crate::limits::run_after(setup, &folder, "build g.lr -o g.rs");
    assert_has(&build("trap '' XFSZ; ulimit -f 1").fails(1), "cannot write `g.rs`");
    assert_eq!(count_files(&folder), before);
    assert_eq!(build("ulimit -c 0; ulimit -f 1").status, None);
    assert_eq!(folder.read("g.rs"), "old");
}
