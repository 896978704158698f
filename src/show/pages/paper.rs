//! The page of `verify --html`.

use super::opening::Opening;
use super::sections::{Sections, anchored, links_to_cases};
use super::{Html, aside, notation, overview, trusted};
use super::{
    OnPaper, case_figure, coloured, document, escape, figure, folded, table, thumbnail, verdict,
};
use crate::check::paper::constants::{Constant, Constants};
use crate::check::paper::{GRAPH, Paper};
use crate::check::report::{Claim, Report};
use crate::compute::graph::{Graph, Question, worst_pairs};
use crate::exact::{Enclose, Qcos, Rounding, Surds};
use crate::kernel::{Ties, Words};
use crate::read::expr::{Names, latex};
use crate::records::{Certified, Record};
use crate::show::account::statement;
use crate::show::drawings::graphs::{self, Shown};
use crate::show::drawings::spiral;
use crate::show::manual::{self, Glossary};
use crate::show::medium::Medium;
use crate::show::outline::{Topic, title, topics};

const TITLE: &str = "The θ5-graph is a spanner: a machine check";
const SOURCE: &str = "<p>Of the paper by Bose, Morin, van Renssen and Verdonschot, arXiv 1212.0570, in exact arithmetic.</p>\n";
const SPIRAL_CYCLES: u64 = 3;
/// The paper has three. More would crowd the tables, and each value is given exactly too.
const MOST_PLACES: u64 = 6;

/// Each result in the paper's own words and numbers, with the marks of [`Words`].
const QUOTED: [(&str, &str); 5] = [
    ("theorem-1", "The $θ5$-graph is connected."),
    (
        "lemma-2",
        "Between any pair of vertices $u$ and $w$ of a $θ5$-graph, there is a path of length at most \
         $c·|T(u,w)|$, where $c$ = `2*(2+sqrt(5))` ≈ 8.472.",
    ),
    (
        "theorem-3",
        "The $θ5$-graph is a spanner with spanning ratio at most `sqrt(50+22*sqrt(5))` ≈ 9.960.",
    ),
    (
        "theorem-4",
        "The $θ5$-graph has spanning ratio at least `\\frac{1}{2}(11*sqrt(5)-17)` ≈ 3.798.",
    ),
    (
        "lemma-5",
        "The $θ$-routing algorithm is not $o(n)$-competitive on the $θ5$-graph.",
    ),
];

const ASSUMED: &str = "A finite set of distinct points, not necessarily in general position. A point on a cone's boundary \
                       belongs to the cone on one side of it, and of equally near points any may be chosen.";
const TRUSTED: &str = "A small kernel, and its exact arithmetic: <a href=\"#trusted\">the list</a>. No search and no \
                       floating point decides a verdict. Coq can check Theorems 3 and 4 again, from the definitions alone.";

/// In proofs/paper.claims, `u_vw` is the distance from u to v_w.
fn distance_or_name(name: &str) -> String {
    let Some((from, to)) = name.split_once('_') else {
        return latex::name(name);
    };
    let [from, to] = [from, to].map(|point| match point.split_at_checked(1) {
        Some((letter, subscript)) if !subscript.is_empty() => format!("{letter}_{subscript}"),
        _ => point.into(),
    });
    format!(r"\left|{from}\,{to}\right|")
}

/// Its own name, without that of its claim.
fn quantity(constant: &Constant) -> String {
    let title = Html.words(&constant.title);
    title
        .split_once(": ")
        .map_or(title.clone(), |(claim, own)| match claim.split_once(", ") {
            Some((_, case)) => format!("{case}: {own}"),
            None => own.into(),
        })
}

fn constant(constant: &Constant, places: u64) -> [String; 3] {
    let forms = constant.printed.iter().map(|form| {
        let typeset = latex::written(&form.text, &Names::new(), distance_or_name);
        let mark = coloured(form.agrees, if form.agrees { "✓" } else { "differs" });
        format!(
            "<span class=\"form\">{} {mark}</span>",
            typeset.map_or_else(|| escape(&form.text), |latex| Html.math(&latex))
        )
    });
    let decimal = constant.rounding.beside(&constant.value, places);
    [
        quantity(constant),
        Html.value(&constant.value) + &decimal,
        Vec::from_iter(forms).join(" "),
    ]
}

/// A statement over a range follows the constants that it is about.
fn owner<'a>(statement: &Claim, constants: &'a [Constant]) -> Option<&'a str> {
    let line = statement.location.as_ref()?.line;
    // The lemma's own constant stands at the top, since all the others use it.
    let others = || {
        constants
            .iter()
            .filter(|constant| constant.claim != "lemma-2")
    };
    let earlier = others().filter(|constant| constant.line.is_some_and(|own| own < line));
    let owner = earlier
        .max_by_key(|constant| constant.line)
        .or(others().next())?;
    Some(&owner.claim)
}

/// With the derived values in the place of their names.
fn over_a_range(statement: &Claim, constants: &[Constant]) -> Option<String> {
    let mut typeset = statement.ranged.as_ref()?.latex.clone();
    for constant in constants
        .iter()
        .filter(|constant| constant.id().contains('_'))
    {
        let (name, value) = (latex::name(&constant.id()), latex::value(&constant.value));
        let is_simple = constant.value.rational().is_some();
        typeset = typeset.replace(
            &name,
            &if is_simple {
                format!("\\,{{{value}}}")
            } else {
                format!(r"\left({value}\right)")
            },
        );
    }
    let causes = statement
        .failures()
        .iter()
        .map(|failure| format!(" {}", escape(failure.cause())));
    Some(format!(
        "<div class=\"formula\">{}: {}{}</div>\n",
        verdict(statement),
        Html.math(&typeset),
        String::from_iter(causes)
    ))
}

fn constants_of(id: &str, Constants { list, ranged, .. }: &Constants, places: u64) -> String {
    let own = list.iter().filter(|each| each.claim == id);
    let headings = [
        "constant",
        "derived",
        "as the paper prints it; ✓ if that agrees",
    ];
    let html = table(
        "constants",
        headings,
        own.map(|each| constant(each, places)),
    );

    let own = Vec::from_iter(
        ranged
            .claims()
            .iter()
            .filter(|statement| owner(statement, list) == Some(id)),
    );
    let statements = String::from_iter(
        own.iter()
            .filter_map(|statement| over_a_range(statement, list)),
    );
    match own.iter().all(|statement| statement.holds()) {
        true if !own.is_empty() => {
            html + &folded(
                "The paper's steps over a range are true",
                &statements,
                OnPaper::Printed,
            )
        }
        _ => html + &statements,
    }
}

/// What stands between a claim's statement and its constants.
fn illustration(paper: &Paper, claim: &Claim) -> Option<String> {
    let (id, appendix) = (claim.id(), &paper.appendix);
    if let Some(label) = id.strip_prefix("lemma-2/case-") {
        return case_figure(&paper.lemma, label);
    }
    if let Some(name) = id.strip_prefix("appendix/row-") {
        let row = &appendix.rows[appendix.row_index(Some(name)).ok()?];
        return Some(thumbnail(graphs::thumbnail(appendix, row)));
    }
    let names = |leads: &[&str]| notation(manual::names_of_the_paper(leads));
    Some(match id {
        "theorem-1" => names(&["Lengths", "The neighbours."]),
        "lemma-2" => names(&["The constant", "The helper points", "A case's constants."]),
        "theorem-4" => {
            names(&["The appendix"]) + &figure(graphs::row(appendix, appendix.rows.last()?))
        }
        "lemma-5" => names(&["The spiral"]) + &figure(spiral::routing(SPIRAL_CYCLES)),
        _ => return None,
    })
}

/// They are checked again here, and left out if that fails.
fn own_bounds(glossary: &mut Glossary, places: u64) -> Option<String> {
    let row = Certified::check(Record::of(GRAPH)?).ok()?;
    let proof = row.proof.as_ref()?;
    let [upper_in_coq, lower_in_coq] = if row.record.is_checked_in_coq() {
        [
            " In the project's CI, a checker that is proved sound in Coq checks it too, and `z3` checks a sample of its leaves.",
            " In the project's CI, Coq checks it by another method.",
        ]
    } else {
        [""; 2]
    };
    let upper = format!(
        "**Every *θ5*-graph has spanning ratio at most {}.** The proof is an induction like that of Lemma 2, on the \
         gauge below, with {} leaves. The kernel checked it while this page was written.{upper_in_coq}",
        row.upper()?.exact().short_decimal(places, Rounding::Up),
        proof.leaves()
    );
    let lower = format!(
        "**Some *θ5*-graph has spanning ratio at least {}.** It has the {} points below. The kernel built it by brute \
         force under both tie rules, and confirmed the shortest path, while this page was written.{lower_in_coq}",
        row.lower.ratio.decimal(places),
        row.lower.points.len()
    );
    let lead = "These are not in the paper. They are machine-checked and not peer-reviewed. `theta5 bounds --coq DIR` \
                writes the Coq project that proves both, and the paper's Theorems 3 and 4, from the definitions alone.";

    let graph = Graph::new(row.record.points(), Ties::Paper);
    let worst = Shown::worst(worst_pairs(&graph, Question::SPANNING_RATIO, &|_| {}));
    let [lead, upper, lower] = [lead, &upper, &lower].map(|text| Html.markdown(text));
    Some(format!(
        "<h2>Beyond the paper</h2>\n<p>{lead}</p>\n<p>{upper}</p>\n{}{}{}<p>{lower}</p>\n{}",
        notation(glossary.first_needed([&Words::marked("$Φ$, leaves")])),
        overview::gauge(proof)?,
        overview::cases(proof, "upper-bound", glossary)?,
        figure(graphs::with_path(&graph, &worst, &[])),
    ))
}

/// The paper's words, and below them the kernel's. With another constant, only those were checked.
fn result(topic: &Topic, is_as_published: bool) -> [String; 3] {
    let claim = topic.claim;
    let quoted = QUOTED
        .iter()
        .find(|(id, _)| is_as_published && *id == claim.id());
    let words = match quoted {
        Some((_, quoted)) => format!(
            "“{}”<br/><small>As checked: {}.</small>",
            Html.words(&Words::marked(*quoted)),
            statement(&Html, claim)
        ),
        None => statement(&Html, claim),
    };
    let place = anchored("", claim);
    [
        place.link(),
        words + &links_to_cases("", topic),
        place.verdict(),
    ]
}

/// `other_c` is the constant at which the lemma was tried, if that is not the paper's.
pub fn page(paper: &Paper, other_c: Option<&Qcos>, command: &str, places: u64) -> String {
    let places = places.min(MOST_PLACES);
    let Report { claims, .. } = paper.report(places);
    // The constants belong to the paper's own c.
    let constants = other_c
        .is_none()
        .then(|| Constants::derive(paper))
        .flatten();
    let topics = topics(&claims);

    let mut assumed = vec![ASSUMED.to_owned()];
    assumed.extend(other_c.map(|c| {
        let c = Html.value(&Surds::from(c.clone()).into());
        format!("<b>Lemma 2 was tried with the constant {c}, and not with the paper's.</b>")
    }));
    assumed.extend(
        constants
            .as_ref()
            .filter(|constants| !constants.all_agree())
            .map(|_| {
                coloured(
                    false,
                    "A constant differs from what the paper prints: see the tables.",
                )
            }),
    );
    let opening = Opening {
        claims: claims.iter().map(|claim| anchored("", claim)).collect(),
        results: topics
            .iter()
            .map(|topic| result(topic, other_c.is_none()))
            .collect(),
        assumed,
        trusted: TRUSTED,
        command,
    };

    let mut glossary = Glossary::default();
    let quoted = QUOTED.map(|(_, quoted)| Words::marked(quoted));
    let first_terms = notation(glossary.first_needed(&quoted));
    let mut sections = Sections::new("", &mut glossary, &claims, |_, claim| {
        let listed = constants
            .as_ref()
            .map(|constants| constants_of(claim.id(), constants, places));
        illustration(paper, claim).unwrap_or_default()
            + &listed.unwrap_or_default()
            + &aside("caveats", manual::caveats(&title(claim)))
    });
    let body = [
        SOURCE.into(),
        opening.html(),
        first_terms,
        topics
            .iter()
            .map(|topic| sections.topic(topic, |_| None))
            .collect(),
        own_bounds(&mut glossary, places).unwrap_or_default(),
        trusted(),
    ];
    document(TITLE, &body.concat())
}
