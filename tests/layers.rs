//! The layers of the code are as docs/architecture.md lists them, and the trusted ones stay closed.

use crate::common::{files_under, root};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

const TRUSTED: [&str; 2] = ["exact", "kernel"];

/// A source file that is compiled into the product.
struct Module {
    /// From `src/`.
    path: String,
    layer: String,
    code: String,
}

fn is_test_code(path: &Path) -> bool {
    path.iter()
        .any(|part| ["tests", "tests.rs", "testing.rs"].contains(&part.to_str().unwrap()))
}

fn modules() -> Vec<Module> {
    let source = root().join("src");
    let mut modules = Vec::new();
    for file in files_under(&source) {
        let path = file.strip_prefix(&source).unwrap();
        let top = path.iter().next().unwrap().to_str().unwrap();
        if is_test_code(path) || ["lib.rs", "main.rs"].contains(&top) {
            continue;
        }
        modules.push(Module {
            path: path.to_str().unwrap().replace('\\', "/"),
            layer: top.trim_end_matches(".rs").to_owned(),
            code: fs::read_to_string(&file).unwrap(),
        });
    }
    modules
}

/// The word after each `prefix` in the code, comments aside.
fn words_after<'a>(code: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    code.lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(move |line| line.split(prefix).skip(1))
        .map(|rest| {
            rest.split(|c: char| !c.is_alphanumeric() && c != '_')
                .next()
                .unwrap()
        })
}

#[test]
fn only_test_code_is_left_out() {
    assert!(
        modules()
            .iter()
            .any(|module| module.path == "compute/graph/shortest/mod.rs")
    );
    assert!(is_test_code(Path::new("exact/tests/naive.rs")));
}

#[test]
fn each_layer_imports_only_from_those_above_it() {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let layers: Vec<_> = page
        .lines()
        .filter_map(|line| line.strip_prefix("| `src/")?.split(['/', '.']).next())
        .collect();

    for module in modules() {
        let level = layers.iter().position(|layer| *layer == module.layer);
        let allowed = &layers[..=level.expect(&module.path)];
        // A group or a re-export after `crate::` would hide its layer, so both fail here too.
        for import in words_after(&module.code, "crate::") {
            assert!(
                allowed.contains(&import),
                "{} imports crate::{import}",
                module.path
            );
        }
    }
}

#[test]
fn trusted_code_imports_only_trusted_code_and_the_kernel_has_no_floats() {
    for module in modules() {
        if !TRUSTED.contains(&module.layer.as_str()) {
            continue;
        }
        for import in words_after(&module.code, "crate::") {
            assert!(
                TRUSTED.contains(&import),
                "{} imports crate::{import}",
                module.path
            );
        }
        let has_floats = module.code.contains("f64") || module.code.contains("f32");
        assert!(
            module.layer != "kernel" || !has_floats,
            "{} uses floats",
            module.path
        );
    }
}

/// The layers and modules whose jobs have a function in `src/api/`.
const BEHIND_THE_API: [&str; 6] = [
    "check::file",
    "check::paper::spiral",
    "compute::geometry",
    "compute::graph",
    "read::points",
    "search",
];

#[test]
fn the_command_and_python_do_their_jobs_through_one_library() {
    for module in modules() {
        for import in words_after(&module.code, "crate::").filter(|_| module.layer == "python") {
            assert!(
                ["api", "cli"].contains(&import),
                "{} imports crate::{import}",
                module.path
            );
        }
        for hidden in BEHIND_THE_API.iter().filter(|_| module.layer == "cli") {
            let mut uses = ["::", ";"]
                .iter()
                .map(|end| format!("crate::{hidden}{end}"));
            assert!(
                !uses.any(|path| module.code.contains(&path)),
                "{} imports crate::{hidden}",
                module.path
            );
        }
    }
}

#[test]
fn only_the_command_knows_clap_and_no_json_is_built_by_hand() {
    for module in modules() {
        let uses_clap = words_after(&module.code, "clap::").next().is_some();
        assert!(
            module.layer == "cli" || !uses_clap,
            "{} uses clap",
            module.path
        );
        assert!(
            !module.code.contains("json!("),
            "{}: derive `Serialize` for it",
            module.path
        );
    }
}

/// The functions of `src/api/` that only pass their arguments on to another one, or look something up.
const WITH_NO_ARITHMETIC: &str = "check_file check_all from_path difference decide holds parse read_file from_numbers \
    from_floats numbered first_ray format routing record run why ratio worst_paths into_coordinate prove strategies";

/// The name and the body of each function that other layers can call, and that can fail.
fn fallible_entry_points(code: &str) -> Vec<(&str, &str)> {
    let functions = ["pub fn ", "pub(crate) fn "]
        .into_iter()
        .flat_map(|start| code.split(start).skip(1));
    let entry_points = functions.filter_map(|function| {
        let (signature, body) = function.split_once("{\n")?;
        let name = signature.split(['(', '<']).next()?;
        signature
            .contains("-> Result<")
            .then_some((name, body.trim_start()))
    });
    entry_points.collect()
}

fn starts_with_a_guard(body: &str) -> bool {
    let callee = body.split('(').next().unwrap();
    ["guarded", "computed", "decided"].contains(&callee.rsplit('.').next().unwrap())
}

/// A refusal to decide a sign unwinds the stack, and must become an error before it reaches a user.
#[test]
fn every_entry_point_runs_within_the_limits() {
    let mut count = 0;
    for module in modules()
        .iter()
        .filter(|module| module.layer == "api" && module.path != "api/guard.rs")
    {
        for (name, body) in fallible_entry_points(&module.code) {
            let is_exempt = WITH_NO_ARITHMETIC.split_whitespace().any(|own| own == name);
            assert!(
                is_exempt || starts_with_a_guard(body),
                "{}: put the body of `{name}` inside `guarded`",
                module.path
            );
            count += 1;
        }
    }
    assert!(count > 40, "{count}");
    assert!(!starts_with_a_guard(
        "let pair = self.pair()?;\nguarded(|| pair.path())"
    ));
}

/// Which child of a folder imports from which, by their paths from `src/`.
fn imports_among_siblings() -> BTreeSet<[String; 2]> {
    let mut imports = BTreeSet::new();
    for module in modules() {
        let own = Vec::from_iter(
            module
                .path
                .trim_end_matches(".rs")
                .trim_end_matches("/mod")
                .split('/'),
        );
        // An inner module's `super` is its file, so only its paths from the root count.
        let inner = (module.code.lines())
            .filter_map(|line| line.strip_prefix("    use "))
            .filter(|path| path.starts_with("crate::"));
        let outer = module
            .code
            .lines()
            .filter_map(|line| line.strip_prefix("use "));
        for line in outer.chain(inner) {
            let target = match line.split_once("::") {
                Some(("super", rest)) => format!("{}::{rest}", own[..own.len() - 1].join("::")),
                Some(("crate", rest)) => rest.into(),
                _ => continue,
            };
            // A group may name modules too.
            let (stem, group) = target.split_once('{').unwrap_or((&target, ""));
            for member in group.split(',') {
                let full = format!("{stem}{}", member.trim());
                let other = Vec::from_iter(full.trim_end_matches([';', '}']).split("::"));
                let shared = own.iter().zip(&other).take_while(|(a, b)| a == b).count();
                if shared < own.len() && shared < other.len() {
                    imports.insert([&own, &other].map(|path| path[..=shared].join("/")));
                }
            }
        }
    }
    imports
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut imports = imports_among_siblings();
    assert!(imports.contains(&["compute/graph/build".into(), "compute/graph/theta".into()]));
    // Whatever imports nothing that is left is in no circle, and neither is what nothing imports.
    loop {
        let left = imports.clone();
        imports.retain(|[from, to]| {
            left.iter().any(|other| other[0] == *to) && left.iter().any(|other| other[1] == *from)
        });
        if imports == left {
            break;
        }
    }
    assert_eq!(imports, BTreeSet::new());
}
