//! The manual's examples run.
//!
//! In a page, a block fenced as `text NAME` is saved under that name. In a `console` block, each
//! `$ theta5` line is run, and the lines under it must appear in its output, in order. A line `...`
//! stands for what is left out. A command must exit with 0, unless it ends in `# exits with N`.
//! One that shows no line must write a file that is listed in [`WRITTEN`].

use crate::common::{files_under, root, run_in};
use std::fs;
use std::path::{Path, PathBuf};

/// The files that the examples write, each with some of what it must hold.
const WRITTEN: [(&str, &[&str]); 15] = [
    ("macros.tex", &["\\ThetaGapDecimal}{0.828}"]),
    (
        "appendix.tex",
        &["\\label{theta5:upper}", "\\label{theta5:lower:coordinates}"],
    ),
    ("case-4d.svg", &["<svg ", "Case 4d"]),
    (
        "record.tex",
        &["\\begin{tikzpicture}", "\\figurewidth{226.77pt}"],
    ),
    ("appendix.ipe", &["<ipe ", "graph theta 5", "of 31 points"]),
    ("report.html", &["<math", "Lemma 2", "Theorem 4"]),
    ("claim.svg", &["<svg ", "cos"]),
    ("square.html", &["<mi>Y</mi>", "The 4 points"]),
    ("theorems/Theorems.v", &["Theorem lower_bound"]),
    ("why.svg", &["<svg ", "<polygon"]),
    ("far.svg", &["<svg ", "far"]),
    ("mine.html", &["holds", "far"]),
    ("mine/Theorems.v", &["Theorem upper_bound"]),
    ("detour.svg", &["<svg ", "is removed"]),
    ("found.txt", &["# graph theta 6"]),
];

/// Returns how many listed files the command names.
fn check_written(folder: &Path, command: &str) -> usize {
    let words = Vec::from_iter(command.split(' '));
    let is_target = |name: &str| {
        let top = name.split('/').next().unwrap();
        (words.windows(2))
            .any(|pair| ["-o", "--html", "--coq", "--tex"].contains(&pair[0]) && pair[1] == top)
    };
    let files = Vec::from_iter(WRITTEN.iter().filter(|(name, _)| is_target(name)));
    for (name, parts) in &files {
        let text = fs::read_to_string(folder.join(name)).unwrap();
        if name.ends_with(".svg") {
            roxmltree::Document::parse(&text).unwrap();
        }
        for part in *parts {
            assert!(text.contains(part), "{command}: {name} lacks `{part}`");
        }
    }
    files.len()
}

/// Arguments are in single quotes where they have spaces.
fn arguments(command: &str) -> Vec<&str> {
    let mut arguments = Vec::new();
    for (i, part) in command
        .strip_prefix("theta5 ")
        .unwrap()
        .split('\'')
        .enumerate()
    {
        if i % 2 == 1 {
            arguments.push(part);
        } else {
            arguments.extend(part.split_whitespace());
        }
    }
    arguments
}

/// Runs `theta5 … | theta5 …`, and returns all that the last command printed.
fn pipeline(folder: &Path, line: &str) -> String {
    let (line, status) = line.split_once("# exits with ").unwrap_or((line, "0"));
    let mut commands: Vec<_> = line.split(" | ").collect();
    let last = commands.pop().unwrap();

    let mut input = String::new();
    for command in commands {
        let done = run_in(folder, &arguments(command), &input);
        assert_eq!(done.code, 0, "{command}: {}", done.err);
        input = done.out;
    }
    let done = run_in(folder, &arguments(last), &input);
    assert_eq!(done.code.to_string(), status, "{line}: {}", done.err);
    done.err + &done.out
}

fn run_example(folder: &Path, example: &str, page: &Path) {
    let mut lines = example.lines();
    let command = lines.next().unwrap();
    let printed = pipeline(folder, command);
    let shown = Vec::from_iter(lines.filter(|line| *line != "..."));
    assert!(
        check_written(folder, command) + shown.len() > 0,
        "{}: nothing of `{command}` is checked",
        page.display()
    );
    let mut rest = printed.lines();
    for expected in shown {
        assert!(
            rest.any(|line| line == expected),
            "{}: `{expected}` is not in\n{printed}",
            page.display()
        );
    }
}

/// Returns the number of examples.
fn run_page(page: &Path) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    // The worked example is run in its own folder, and all others in the checkout.
    let (start, wanted) = match page.ends_with("your-paper.md") {
        true => (root().join("example"), root().join("example")),
        false => (root().to_owned(), root().join("proofs")),
    };
    for file in files_under(&wanted) {
        let copy = folder.join(file.strip_prefix(&start).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(file, copy).unwrap();
    }

    let mut count = 0;
    for block in fs::read_to_string(page)
        .unwrap()
        .split("```")
        .skip(1)
        .step_by(2)
    {
        let (kind, body) = block.split_once('\n').unwrap();
        if let Some(name) = kind.strip_prefix("text ") {
            fs::write(folder.join(name), body).unwrap();
        }
        if kind == "console" {
            for example in format!("\n{body}").split("\n$ ").skip(1) {
                run_example(folder, example, page);
                count += 1;
            }
        }
    }
    count
}

fn pages() -> Vec<PathBuf> {
    let mut pages = files_under(&root().join("docs"));
    pages.retain(|path| path.extension().is_some_and(|end| end == "md"));
    pages.push(root().join("README.md"));
    pages
}

#[test]
fn examples_print_what_the_pages_show() {
    let examples: usize = pages().iter().map(|page| run_page(page)).sum();
    assert!(examples > 10);
}
