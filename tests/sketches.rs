//! `prove --from`, and `check` on a sketch.

use crate::common::{Scratch, root, text};

const TEXTBOOK: &str = include_str!("../proofs/sketches/theta-one-edge.proof");

fn with_sketch(sketch: &str) -> Scratch {
    let folder = Scratch::new();
    folder.write("sketch.proof", sketch);
    folder
}

#[test]
fn a_sketch_does_not_hold_until_it_is_completed() {
    let folder = with_sketch(TEXTBOOK);
    let open = folder.expect(1, "check sketch.proof").out;
    assert!(
        open.contains("open gauge") && !open.contains("holds"),
        "{open}"
    );

    folder.expect(0, "prove --from sketch.proof --let k=12 -o done.proof");
    let verdict = folder.expect(0, "check done.proof").out;
    assert!(
        verdict.contains("θ12") && verdict.contains("sqrt(3)"),
        "{verdict}"
    );
    assert_eq!(folder.read("sketch.proof"), TEXTBOOK);
}

#[test]
fn a_completion_is_replaced_only_until_someone_edits_it() {
    let folder = with_sketch(TEXTBOOK);
    let command = "prove --from sketch.proof -o done.proof";
    folder.expect(0, command);
    folder.expect(0, command);

    let edited = folder.read("done.proof").replace("textbook", "usual");
    folder.write("done.proof", &edited);
    assert!(folder.expect(2, command).err.contains("--force"));
    folder.expect(2, "prove --from sketch.proof -o sketch.proof");
    assert_eq!(folder.read("done.proof"), edited);
}

#[test]
fn a_target_out_of_reach_gives_the_least_ratio_and_a_configuration_to_draw() {
    let folder = with_sketch(TEXTBOOK);
    let printed = folder.expect(
        1,
        "prove --from sketch.proof --ratio 2.414 -o done.proof --json",
    );
    let result: serde_json::Value = serde_json::from_str(&printed.out).unwrap();
    assert_eq!(result["reached"]["decimal"], "2.414213562374");
    assert!(text(&result["reason"]).contains("blocks line 11"));
    assert_eq!(folder.names(), ["sketch.proof"]);

    folder.write("blocked.txt", text(&result["obstacle"]));
    folder.expect(0, "draw obstacle blocked.txt -o blocked.svg");
}

#[test]
fn what_cannot_go_with_a_sketch_is_refused() {
    let folder = with_sketch(TEXTBOOK);
    for (arguments, cause) in [
        ("prove --from sketch.proof --cones 9", "cannot be used"),
        ("prove --from sketch.proof --let n=9", "no `let` line names"),
        ("prove --from sketch.proof --let k=17", "from 3 to 16"),
        ("prove --from sketch.proof --ratio 1/2", "at least 1"),
        (
            "prove --ratio 3 --cones 8 --gauge sketch.proof",
            "no gauge yet",
        ),
        ("prove --ratio 3 --cones 8 --let k=8", "only a sketch"),
    ] {
        let error = folder.expect(2, &format!("{arguments} -o done.proof")).err;
        assert!(error.contains(cause), "{arguments}: {error}");
    }
}

/// docs/other-graphs.md gives these commands.
#[test]
fn the_short_proofs_of_the_table_are_what_their_sketches_give() {
    let proofs = root().join("proofs");
    let read = |name: String| std::fs::read_to_string(proofs.join(name)).unwrap();
    for (sketch, rows) in [
        ("theta-one-edge", &["theta-8", "theta-12", "theta-16"][..]),
        (
            "yao-one-edge",
            &["yao-8", "yao-9", "yao-12", "yao-13", "yao-15", "yao-16"],
        ),
        ("theta-4m+2", &["theta-14"]),
    ] {
        let folder = with_sketch(&read(format!("sketches/{sketch}.proof")));
        for row in rows {
            let (_, count) = row.split_once('-').unwrap();
            folder.expect(
                0,
                &format!("prove --from sketch.proof --let k={count} -o done.proof"),
            );
            assert_eq!(
                folder.read("done.proof"),
                read(format!("cones/{row}.proof")),
                "{row}"
            );
        }
    }
}
