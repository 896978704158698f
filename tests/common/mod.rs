//! Runs the real binary.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

fn command_in(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_theta5"));
    command
        .current_dir(folder)
        .args(arguments)
        .env_remove("GITHUB_STEP_SUMMARY")
        .env_remove("GITHUB_ACTIONS");
    command
}

pub fn run_in(folder: &Path, arguments: &[&str], input: &str) -> Run {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    file.rewind().unwrap();
    let done = command_in(folder, arguments).stdin(file).output().unwrap();
    Run {
        code: done.status.code().unwrap(),
        out: String::from_utf8(done.stdout).unwrap(),
        err: String::from_utf8(done.stderr).unwrap(),
    }
}

/// Arguments are separated by spaces.
pub fn run(arguments: &str, input: &str) -> Run {
    run_in(root(), &arguments.split(' ').collect::<Vec<_>>(), input)
}

/// A folder to run commands in, which goes away afterwards.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// In alphabetical order, hidden ones included.
    pub fn names(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// Arguments are separated by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        command_in(self.0.path(), &Vec::from_iter(arguments.split(' ')))
    }

    pub fn run(&self, arguments: &str) -> Run {
        run_in(self.0.path(), &arguments.split(' ').collect::<Vec<_>>(), "")
    }

    /// For a command that must exit with this status.
    pub fn expect(&self, status: i32, arguments: &str) -> Run {
        let done = self.run(arguments);
        assert_eq!(done.code, status, "{arguments}: {}{}", done.out, done.err);
        done
    }
}

/// The output of a command that must succeed.
pub fn output(arguments: &str, input: &str) -> String {
    let done = run(arguments, input);
    assert_eq!(done.code, 0, "{arguments}: {}{}", done.out, done.err);
    done.out
}

/// The JSON of a command that must succeed.
pub fn json(arguments: &str, input: &str) -> serde_json::Value {
    json_with_status(0, arguments, input)
}

/// The JSON of a command that must exit with this status.
pub fn json_with_status(status: i32, arguments: &str, input: &str) -> serde_json::Value {
    let done = run(&format!("{arguments} --json"), input);
    assert_eq!(done.code, status, "{arguments}: {}{}", done.out, done.err);
    serde_json::from_str(&done.out).unwrap()
}

pub fn text(value: &serde_json::Value) -> &str {
    value.as_str().unwrap()
}

pub fn list(value: &serde_json::Value) -> &[serde_json::Value] {
    value.as_array().unwrap()
}

/// Decides a relation between exact values that the program printed.
pub fn holds(relation: String) -> bool {
    theta5::holds(&relation).unwrap()
}
