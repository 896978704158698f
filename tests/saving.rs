//! No work is lost: by `-o`, by a rerun, or by an interrupt.
#![cfg(unix)]

use crate::common::{Scratch, output};
use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

fn mode(scratch: &Scratch, name: &str) -> u32 {
    fs::metadata(scratch.path(name))
        .unwrap()
        .permissions()
        .mode()
        & 0o777
}

#[test]
fn standard_output_by_name_goes_on_where_the_shell_left_it() {
    let scratch = Scratch::new();
    scratch.write("log", "earlier\n");
    let log = File::options()
        .append(true)
        .open(scratch.path("log"))
        .unwrap();
    assert!(
        scratch
            .command("eval 2 -o /dev/stdout")
            .stdout(log)
            .status()
            .unwrap()
            .success()
    );
    assert!(scratch.read("log").starts_with("earlier\n2\n"));
}

#[test]
fn a_read_only_file_stays_and_a_private_one_stays_private() {
    let scratch = Scratch::new();
    for (name, mode) in [("locked", 0o444), ("private", 0o600)] {
        scratch.write(name, "old");
        fs::set_permissions(scratch.path(name), Permissions::from_mode(mode)).unwrap();
    }

    assert!(
        scratch
            .expect(2, "eval 2 -o locked")
            .err
            .contains("cannot write locked")
    );
    assert_eq!(scratch.read("locked"), "old");
    scratch.expect(0, "eval 2 -o private");
    assert_eq!(mode(&scratch, "private"), 0o600);
    assert_eq!(scratch.names(), ["locked", "private"]);
}

#[test]
fn links_are_written_through() {
    let scratch = Scratch::new();
    symlink("target", scratch.path("dangling")).unwrap();
    scratch.expect(0, "eval 123456789 -o dangling");
    assert!(scratch.path("dangling").is_symlink() && scratch.read("target").starts_with("123"));

    fs::hard_link(scratch.path("target"), scratch.path("twin")).unwrap();
    scratch.expect(0, "eval 3 --digits 0 -o twin");
    assert_eq!(scratch.read("target"), "3\n≈ 3\n");

    symlink("loop", scratch.path("loop")).unwrap();
    assert!(
        scratch
            .expect(2, "eval 2 -o loop")
            .err
            .contains("symbolic links")
    );
}

#[test]
fn a_search_continues_from_its_file_and_never_makes_it_worse() {
    let scratch = Scratch::new();
    let record = output("instance record", "");
    scratch.write("best", &record);
    scratch.write("pair", "a,b,c\n9,0,0\n9,1,3\n");

    for command in [
        "search --steps 0",
        "search --steps 0 --from pair --columns b,c",
        "polish pair --columns b,c",
    ] {
        let done = scratch.expect(0, &format!("{command} -o best"));
        assert!(done.out.contains("4.0626"), "{command}: {}", done.out);
        assert_eq!(
            done.err.contains("continuing from best"),
            command.starts_with("search")
        );
    }
}

const TABLE: &str = "name,x,y\nOslo,0,0\nRome,3,4\nBern,7,1\n";

/// The command is refused, and the file stays whole.
fn assert_spared(scratch: &Scratch, command: &str, name: &str, text: &str) {
    scratch.write(name, text);
    let done = scratch.expect(2, command);
    assert!(done.err.contains("--force"), "{command}: {}", done.err);
    assert_eq!(scratch.read(name), text, "{command}");
}

#[test]
fn no_command_replaces_a_user_s_work_unless_it_is_forced() {
    let scratch = Scratch::new();
    scratch.write("points", TABLE);
    scratch.write("a.claims", "theta5 claims 1\n1 < 2\n");
    let annotated = output("instance smallest", "").replace("\n0.0000 0.0000", "\n0 0 # u");
    let paper = "\\documentclass{article}\n";
    let own_work = [
        TABLE,
        "5 2 3\n1 8 4\n",
        &annotated,
        paper,
        include_str!("../proofs/short.proof"),
    ];

    let signed = [
        "search --steps 0 -o",
        "polish points -o",
        "prove --ratio 9 -o",
        "instance smallest -o",
        "draw routing --format tikz -o",
        "check a.claims --html",
    ];
    for command in signed.iter().chain(&["graph points -o", "eval 2 -o"]) {
        let prose = signed.contains(command).then_some("some notes");
        for text in own_work.into_iter().chain(prose) {
            assert_spared(&scratch, &format!("{command} mine"), "mine", text);
        }
        scratch.write("mine", paper);
        scratch.expect(0, &format!("{command} mine --force"));
        assert_ne!(scratch.read("mine"), paper);
        // Now it is ours.
        scratch.expect(0, &format!("{command} mine"));
    }

    assert_spared(&scratch, "polish points -o points", "points", TABLE);
    assert_spared(
        &scratch,
        "graph set -o ./set",
        "set",
        &output("instance smallest", ""),
    );
    assert_spared(
        &scratch,
        "check a.claims --update --snapshot a.md",
        "a.md",
        "---\ntitle: a\n---\nText\n",
    );
    scratch.expect(0, "verify --smtlib smt");
    let script = &crate::common::files_under(&scratch.path("smt"))[0];
    assert_spared(
        &scratch,
        "verify --smtlib smt",
        script.to_str().unwrap(),
        "(check-sat)\n",
    );
}

#[test]
fn every_command_replaces_its_own_earlier_result() {
    let scratch = Scratch::new();
    scratch.write("points", TABLE);
    let printing = [
        "verify",
        "constants",
        "bounds",
        "eval 2",
        "eval 1<2",
        "graph points",
        "ratio points --top 3",
        "path points 1 3",
    ];
    let as_json = printing.map(|command| format!("{command} --json"));
    let in_formats = ["csv", "graphml", "dot"]
        .map(|format| format!("graph points --directed --format {format}"));
    let figures =
        ["svg", "ipe", "tikz"].map(|format| format!("draw graph points --format {format}"));
    let others = [
        "constants --latex",
        "completions bash",
        "instance appendix --step 2",
        "instance routing --cycles 1",
    ];

    let all = printing
        .into_iter()
        .chain(others)
        .map(String::from)
        .chain(as_json)
        .chain(in_formats)
        .chain(figures);
    for (number, command) in all.enumerate() {
        scratch.expect(0, &format!("{command} -o {number}"));
        scratch.expect(0, &format!("{command} -o {number}"));
    }
    scratch.write("old.proof", include_str!("released/found.proof"));
    scratch.expect(0, "prove --ratio 9 -o old.proof");
}

fn interrupt(child: &mut Child) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(child.wait().unwrap().signal(), Some(2));
}

/// Runs a command until the folder holds a name with that start, and interrupts it then.
fn interrupt_once(scratch: &Scratch, arguments: &str, start: &str) {
    let mut child = scratch
        .command(arguments)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while !scratch.names().iter().any(|name| name.starts_with(start)) {
        assert!(
            child.try_wait().unwrap().is_none(),
            "{arguments} ended by itself"
        );
        std::thread::sleep(Duration::from_millis(1));
    }
    interrupt(&mut child);
}

#[test]
fn an_interrupt_leaves_the_old_file_and_no_draft() {
    let scratch = Scratch::new();
    scratch.write(
        "points",
        &String::from_iter((0..3000).map(|i| format!("{i} {}\n", i * i % 1009))),
    );
    scratch.write("graph.graphml", "old");
    interrupt_once(
        &scratch,
        "graph points --digits 100000 -o graph.graphml",
        ".theta5-",
    );
    assert_eq!(scratch.names(), ["graph.graphml", "points"]);
    assert_eq!(scratch.read("graph.graphml"), "old");
}

#[test]
fn an_interrupted_search_keeps_its_best_set() {
    let scratch = Scratch::new();
    interrupt_once(&scratch, "search --seconds 100000 -o best", "best");
    assert_eq!(scratch.names(), ["best"]);
    scratch.expect(0, "ratio best");
}

#[test]
fn a_refuted_ratio_leaves_nothing_to_resume() {
    let scratch = Scratch::new();
    let done = scratch.expect(1, "prove --ratio 3 -o p");
    assert!(done.err.contains("No proof of 3 exists") && !done.err.contains("resume"));
    assert!(scratch.names().is_empty());
}

#[test]
fn a_proof_that_stopped_while_fitting_its_gauge_ends_as_a_fresh_one() {
    let scratch = Scratch::new();
    scratch.expect(0, "prove --ratio 4.7 -o fresh");
    let stopped = scratch.expect(1, "prove --ratio 4.7 --seconds 0 -o resumed");
    assert!(stopped.err.contains("while fitting the gauge"));
    scratch.expect(0, "prove --ratio 4.7 -o resumed");
    assert_eq!(scratch.read("resumed"), scratch.read("fresh"));
}
