//! The pages for referees. tests/outside/ opens them in a browser.

use crate::common::{Scratch, json, list, text};
use roxmltree::Node;

const SHORT: &str = include_str!("../proofs/short.proof");

/// The page as XML, which also shows that every tag is closed.
fn with_body<T>(page: &str, inspect: impl FnOnce(Node) -> T) -> T {
    let body = &page[page.find("<body>").unwrap()..page.find("</html>").unwrap()];
    assert!(!page.contains("src=") && !page.contains("<script") && !page.contains("url("));
    let body = body.replace("&nbsp;", " ");
    inspect(roxmltree::Document::parse(&body).unwrap().root_element())
}

fn words(node: Node) -> String {
    node.descendants()
        .filter(|node| node.is_text())
        .filter_map(|node| node.text())
        .collect()
}

fn count(node: Node, tag: &str) -> usize {
    node.descendants()
        .filter(|node| node.tag_name().name() == tag)
        .count()
}

fn with_id<'a>(body: Node<'a, 'a>, id: &str) -> Node<'a, 'a> {
    (body
        .descendants()
        .find(|node| node.attribute("id") == Some(id)))
    .expect(id)
}

fn first<'a>(node: Node<'a, 'a>, tag: &str) -> Node<'a, 'a> {
    node.descendants()
        .find(|node| node.has_tag_name(tag))
        .expect(tag)
}

fn assert_links_lead_to_one_place(body: Node) {
    let targets = body.descendants().filter_map(|node| node.attribute("href"));
    for target in targets {
        let id = Some(target.strip_prefix('#').expect(target));
        let places = body.descendants().filter(|node| node.attribute("id") == id);
        assert_eq!(places.count(), 1, "{target}");
    }
}

#[test]
fn the_papers_page_opens_with_its_theorems_and_has_every_claim_in_order() {
    let folder = Scratch::new();
    folder.expect(0, "verify --html page.html");
    with_body(&folder.read("page.html"), |body| {
        let opening = words(first(body, "header"));
        for phrase in [
            "All 33 claims hold.",
            "is a spanner with spanning ratio at most",
            "≈ 9.960",
            "As checked: the spanning ratio is at most",
            "not necessarily in general position",
            "theta5 verify --html page.html",
            env!("CARGO_PKG_VERSION"),
        ] {
            assert!(opening.contains(phrase), "{phrase}");
        }
        assert_links_lead_to_one_place(body);

        let verdicts = json("verify", "");
        let places = list(&verdicts["claims"])
            .iter()
            .map(|claim| with_id(body, text(&claim["id"])).range().start);
        assert!(places.is_sorted());
        assert_eq!(
            words(with_id(body, "theorem-1")).matches("true: ").count(),
            2
        );
        assert_eq!(count(with_id(body, "theorem-4"), "svg"), 1 + 18);

        let case = with_id(body, "lemma-2/case-4d");
        assert_eq!(
            words(first(case, "p")),
            "If vu is in the sector 216∘ to 252∘ of w, and vu ≠ w, then u — vu ⇝ vw — w is short enough."
        );
        assert_eq!(
            count(first(case, "details"), "li"),
            9,
            "its whole hypothesis"
        );
        assert_eq!([count(case, "svg"), count(case, "table")], [2, 1]);
        assert!(words(case).contains("Case 4d needs the emptiness"));

        let all = words(body);
        let caveats = include_str!("../docs/paper.md")
            .split("\n## What a reader")
            .nth(1)
            .unwrap();
        let shown = body
            .descendants()
            .filter(|node| node.attribute("class") == Some("caveats"));
        assert_eq!(
            shown.map(|aside| count(aside, "p")).sum::<usize>(),
            caveats.matches("\n- **").count()
        );
        for term in ["The canonical triangle", "Short enough.", "A leaf is"] {
            assert_eq!(all.matches(term).count(), 1, "{term}");
        }
        assert!(all.find("Short enough.") < all.find("Case 2 holds"));
        for phrase in ["at most 4.482", "at least 4.062", "malachite"] {
            assert!(all.contains(phrase), "{phrase}");
        }
        for raw in ["sqrt", "**", "`", "1.000000 ", "largest_hop", "⟦"] {
            assert!(!all.contains(raw), "{raw}");
        }
    });
}

#[test]
fn with_another_constant_the_page_starts_with_what_fails_and_does_not_quote_the_paper() {
    let folder = Scratch::new();
    folder.expect(1, "verify --c 8.47 --html page.html");
    with_body(&folder.read("page.html"), |body| {
        let opening = first(body, "header");
        let failures = words(first(opening, "ul"));
        assert!(failures.contains("Case 4a FAILS") && failures.contains("the path is too long"));
        assert!(!failures.contains("Case 2 "));
        assert!(first(opening, "ul").range().start < first(opening, "table").range().start);
        assert!(
            words(opening).contains("and not with the paper's") && !words(opening).contains('“')
        );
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
        let opening = words(first(body, "header"));
        for phrase in [
            "2 fail",
            "bad.proof:11: the path is too long",
            "a&b.tex:1 FALSE",
            "rounds to 1.2",
            "were not checked: 3",
            "theta5 check good.proof bad.proof rows.recipe 'a&b.tex' mine.claims --html page.html",
        ] {
            assert!(opening.contains(phrase), "{phrase} in {opening}");
        }
        assert_links_lead_to_one_place(body);
        assert!(words(with_id(body, "1/short/case-all")).starts_with("Case all holds"));
        let relation = body.descendants().find(|node| {
            (node.attribute("id")).is_some_and(|id| id.starts_with("5/mine.claims:3/"))
        });
        let mut around = relation.expect("the relation has an anchor").ancestors();
        assert!(words(around.find(|node| node.has_tag_name("tr")).unwrap()).ends_with("true"));
        assert!(words(body).contains("<script>"));
        // Two gauges, a case, a counterexample and the recipe's last row.
        assert_eq!(count(body, "figure"), 5);
    });
}
