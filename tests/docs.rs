//! The manual's examples run.
//!
//! In a page, a block fenced as `text NAME` is saved under that name. In a `console` block, each `$ theta5` line
//! is run, and the lines under it must appear in its output, in order. A line `...` stands for what is left out.

mod common;

use common::files_under;
use std::fs;
use std::path::Path;

/// Runs `theta5 … | theta5 …`, with arguments in single quotes where they have spaces.
fn pipeline(folder: &Path, line: &str) -> String {
    line.split(" | ").fold(String::new(), |input, command| {
        let parts = command
            .strip_prefix("theta5 ")
            .unwrap()
            .split('\'')
            .enumerate();
        let arguments: Vec<_> = parts
            .flat_map(|(i, part)| {
                if i % 2 == 1 {
                    vec![part]
                } else {
                    part.split_whitespace().collect()
                }
            })
            .collect();
        let done = common::run_in(folder, &arguments, &input);
        done.err + &done.out
    })
}

#[test]
fn examples_print_what_the_pages_show() {
    let (root, mut ran) = (Path::new(env!("CARGO_MANIFEST_DIR")), 0);
    for page in files_under(&root.join("docs"))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain([root.join("README.md")])
    {
        let (folder, text) = (
            tempfile::tempdir().unwrap(),
            fs::read_to_string(&page).unwrap(),
        );
        fs::create_dir(folder.path().join("proofs")).unwrap();
        files_under(&root.join("proofs")).iter().for_each(|file| {
            _ = fs::copy(file, folder.path().join(file.strip_prefix(root).unwrap())).unwrap()
        });
        for (kind, body) in text
            .split("```")
            .skip(1)
            .step_by(2)
            .map(|block| block.split_once('\n').unwrap())
        {
            if let Some(name) = kind.strip_prefix("text ") {
                fs::write(folder.path().join(name), body).unwrap();
            }
            for example in format!("\n{body}")
                .split("\n$ ")
                .skip(1)
                .filter(|_| kind == "console")
            {
                let mut lines = example.lines();
                let printed = pipeline(folder.path(), lines.next().unwrap());
                let mut rest = printed.lines();
                for expected in lines.filter(|line| *line != "...") {
                    assert!(
                        rest.any(|line| line == expected),
                        "{}: `{expected}` is not in\n{printed}",
                        page.display()
                    );
                }
                ran += 1;
            }
        }
    }
    assert!(ran > 10);
}
