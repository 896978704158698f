use crate::testing::lines;

fn claims(body: &str) -> Result<Vec<String>, String> {
    let findings = super::checker::Checker::new(&Default::default())
        .claims("".as_ref(), &format!("theta5 claims 1\n{body}"));
    findings
        .map(|findings| lines(&findings))
        .map_err(|error| error.to_string())
}

#[test]
fn a_claims_file_gives_one_verdict_for_each_relation() {
    let body = "let \\theta = 2pi/7  # seven cones
let upper = cos(θ/4) /  # the theorem
  (cos(theta/2) - sin(3theta/4))
3.5 < upper
  ≈ 3.5135
upper <= 3.5132
-1 < 0";
    assert_eq!(
        claims(body).unwrap(),
        [
            "5 true 3.5 < upper",
            "6 true upper ≈ 3.5135",
            "7 FALSE upper <= 3.5132",
            "8 true -1 < 0"
        ]
    );
}

#[test]
fn a_misspelt_name_is_an_error_on_its_line() {
    for (body, message) in [
        (
            "let upper = 2\nuper < 3",
            "line 3: `uper` is not a number or a known name",
        ),
        (
            "derived case_1_edgs = 1",
            "line 2: the paper has no derived constant `case_1_edgs`",
        ),
        ("derived c\nc = u_vw", "line 3: `u_vw` is not"),
        ("let a = 1\nlet a = 2", "line 3: `a` is defined twice"),
        (
            "let pi = 3",
            "line 2: expressions cannot use this as a name",
        ),
        ("1 + 1", "line 2: expected a relation"),
    ] {
        let error = claims(body).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn the_papers_claims_are_true_and_a_changed_step_is_not() {
    let printed = crate::check::paper::PRINTED;
    assert!(crate::check(printed).unwrap().holds());
    assert!(
        !crate::check(&printed.replace("4.236", "4.237"))
            .unwrap()
            .holds()
    );
}

#[test]
fn a_file_is_checked_once_however_it_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let [set, claims] = ["set.txt", "a.claims"].map(|name| folder.path().join(name));
    let points = "0 0\n1 0\n1 1\n";
    std::fs::write(&set, points).unwrap();

    let settings = Default::default();
    let checker = super::checker::Checker::new(&settings);
    let first = checker.file(&set, points).unwrap();
    let text = "theta5 claims 3\nratio of \"set.txt\" = ratio\u{a0}of\u{a0}\"./set.txt\"";
    let findings = checker.claims(&claims, text).unwrap();
    assert_eq!(findings.citations.len(), 2);
    for (_, citation) in &findings.citations {
        assert!(std::sync::Arc::ptr_eq(
            &checker.cited(citation).unwrap(),
            &first
        ));
    }
}
