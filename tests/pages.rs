//! The pages for referees. tests/outside/ opens them in a browser.

use crate::common::{Scratch, json, list};

const SHORT: &str = include_str!("../proofs/short.proof");

/// The page as XML, which also shows that every tag is closed.
fn with_body<T>(page: &str, inspect: impl FnOnce(roxmltree::Node) -> T) -> T {
    let body = &page[page.find("<body>").unwrap()..page.find("</html>").unwrap()];
    assert!(!page.contains("src=") && !page.contains("<script") && !page.contains("url("));
    let body = body.replace("&nbsp;", " ");
    inspect(roxmltree::Document::parse(&body).unwrap().root_element())
}

fn words(node: roxmltree::Node) -> String {
    node.descendants()
        .filter(|node| node.is_text())
        .filter_map(|node| node.text())
        .collect()
}

fn count(node: roxmltree::Node, tag: &str) -> usize {
    node.descendants()
        .filter(|node| node.tag_name().name() == tag)
        .count()
}

#[test]
fn the_papers_page_has_every_claim_with_its_hypothesis_and_the_caveats() {
    let folder = Scratch::new();
    folder.expect(0, "verify --html page.html");
    with_body(&folder.read("page.html"), |body| {
        assert_eq!(
            count(body, "section"),
            list(&json("verify", "")["claims"]).len()
        );
        assert_eq!(count(body, "figure"), 32);

        let sections = body
            .descendants()
            .filter(|node| node.has_tag_name("section"));
        assert_eq!(
            sections
                .map(|section| count(section, "code"))
                .sum::<usize>(),
            0,
            "all is typeset"
        );
        let case = body
            .descendants()
            .find(|node| node.attribute("id") == Some("lemma-2/case-1"))
            .unwrap();
        let hypotheses: Vec<_> = case
            .descendants()
            .filter(|node| node.has_tag_name("li"))
            .map(words)
            .collect();
        assert_eq!(
            hypotheses,
            [
                "w in 0..36 of u",
                "|T(u,w)| ≤ |T(w,u)|",
                "vw nearest to w towards u",
                "vw in C2 of u"
            ]
        );
        assert!(count(case, "msqrt") > 0 && count(case, "mfrac") > 0);

        let all = words(body);
        for phrase in [
            "General position is not assumed",
            "canonical triangle",
            "least c",
            "at most 4.482",
            "at least 4.062",
            "malachite",
        ] {
            assert!(all.contains(phrase), "{phrase}");
        }
        assert!(!all.contains("sqrt") && !all.contains("**") && !all.contains('`'));
    });
}

#[test]
fn a_users_files_get_a_page_whether_they_hold_or_not() {
    let folder = Scratch::new();
    folder.write(
        "good.proof",
        &SHORT.replace("  nearest a", "case all\nnearest a"),
    );
    folder.write("bad.proof", &SHORT.replace("bound 4.65", "bound 4.5"));
    folder.write("rows.recipe", include_str!("released/appendix.recipe"));
    folder.write(
        "a&b.tex",
        r"$\frac{1}{\cos(\pi/5)} \approx 1.5$ and $x < \text{<script>}$ and $1<2$.",
    );
    folder.write(
        "mine.claims",
        "theta5 claims 1\nlet theta = 2pi/7\ncos(theta) < 2/3\n",
    );
    folder.expect(
        1,
        "check good.proof bad.proof rows.recipe a&b.tex mine.claims --html page.html",
    );

    with_body(&folder.read("page.html"), |body| {
        let all = words(body);
        for phrase in [
            "Failed: 2.",
            "short/case-all: holds",
            "bad.proof:11: the path is too long",
            "a&b.tex:1: FALSE",
            "rounds to 1.2",
            "mine.claims:3: true",
            "were not checked: 1",
            "<script>",
        ] {
            assert!(all.contains(phrase), "{phrase}");
        }
        // Two gauges, a case, a counterexample and four rows.
        assert_eq!(count(body, "figure"), 8);
    });
}
