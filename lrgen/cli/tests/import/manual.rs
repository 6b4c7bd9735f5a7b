//! The examples in the manual's pages on other notations are true.

use crate::common::Folder;

/// A block that starts with `$ cat FILE` is a file. One that starts with `$ lrgen …` is that
/// command's standard output.
#[test]
fn examples() {
    for page in ["migrating.md", "notation.md"] {
        let path = format!("{}/../../docs/{page}", env!("CARGO_MANIFEST_DIR"));
        let (text, folder) =
            (std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"), Folder::with(&[]));
        let blocks = text.split("```").filter_map(|block| block.strip_prefix("console\n$ "));
        let mut commands = 0;
        for step in blocks.flat_map(|block| block.split("\n$ ")) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            match command.split(' ').collect::<Vec<_>>()[..] {
                ["cat", file] => folder.write(file, format!("{}\n", shown.trim_end())),
                ["lrgen", ref args @ ..] => {
                    assert_eq!(folder.run(args).ok().trim_end(), shown.trim_end(), "{page}: {command}");
                    commands += 1;
                }
                _ => panic!("{page}: {command}"),
            }
        }
        assert!(commands > 1, "{page}");
    }
}
