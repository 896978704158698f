//! The page of `verify --html`.

use super::math;
use super::{VERSION, coloured, contents, document, escape, figure, manual, section};
use crate::bounds::records::{Certified, Record};
use crate::expr::{Names, latex};
use crate::format::figure::Figure;
use crate::graph::{Graph, Question, worst_pairs};
use crate::kernel::Ties;
use crate::paper::constants::{Constant, Constants};
use crate::paper::{GRAPH, Paper};
use crate::present::graphs::{self, RECORD_ZOOMS, Shown};
use crate::present::{cases, charts, spiral};
use crate::report::Report;
use rayon::prelude::*;

const TITLE: &str = "The θ5-graph is a spanner: machine check";
const SPIRAL_CYCLES: u64 = 3;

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

fn constant(constant: &Constant, places: u64) -> String {
    let mut html = format!(
        "<dt>{}</dt>\n<dd><div class=\"formula\">derived: {} {} {}</div>\n",
        math::words(&constant.title),
        math::value(&constant.value),
        constant.rounding.relation(),
        constant.decimal(places),
    );
    for form in &constant.printed {
        let typeset = latex::written(&form.text, &Names::new(), distance_or_name);
        html += &format!(
            "<div class=\"formula\">the paper {}: {}</div>\n",
            coloured(form.agrees, if form.agrees { "agrees" } else { "differs" }),
            typeset.map_or_else(|| escape(&form.text), |latex| math::mathml(&latex)),
        );
    }
    html + "</dd>\n"
}

fn over_ranges(report: &Report) -> String {
    let items = report.claims().iter().filter_map(|claim| {
        let remarks = claim.failures().iter().map(|failure| failure.cause());
        Some(format!(
            "<div class=\"formula\">{}: {}</div>\n{}",
            coloured(claim.holds(), claim.word()),
            math::mathml(&claim.ranged.as_ref()?.latex),
            String::from_iter(remarks.map(|remark| format!("<p>{}</p>\n", escape(remark)))),
        ))
    });
    format!(
        "<h2>Statements over ranges</h2>\n{}",
        String::from_iter(items)
    )
}

fn figure_of(paper: &Paper, id: &str) -> Option<Figure> {
    let appendix = &paper.appendix;
    if let Some(label) = id.strip_prefix("lemma-2/case-") {
        return cases::case(&paper.lemma, label);
    }
    if let Some(name) = id.strip_prefix("appendix/row-") {
        let row = &appendix.rows[appendix.row_index(Some(name)).ok()?];
        return Some(graphs::row(appendix, row));
    }
    match id {
        "theorem-4" => Some(graphs::row(appendix, appendix.rows.last()?)),
        "lemma-5" => Some(spiral::routing(SPIRAL_CYCLES)),
        _ => None,
    }
}

/// They are checked again here, and left out if that fails.
fn own_bounds(places: u64) -> Option<String> {
    let row = Certified::check(Record::of(GRAPH)?).ok()?;
    let proof = row.proof.as_ref()?;
    let upper = format!(
        "**Every *θ5*-graph has spanning ratio at most {}.** The proof is an induction like that of Lemma 2, on the \
         gauge below, with {} leaves. The kernel checked it while this page was written. In the project's CI, a \
         checker that is proved sound in Coq checks it too, and `z3` checks a sample of its leaves.",
        row.upper()?.decimal(places),
        proof.leaves()
    );
    let lower = format!(
        "**Some *θ5*-graph has spanning ratio at least {}.** It has the {} points below. The kernel built it by brute \
         force under both tie rules, and confirmed the shortest path, while this page was written. In the project's \
         CI, Coq checks it by another method.",
        row.lower.ratio.decimal(places),
        row.lower.points.len()
    );
    let lead = "These are not in the paper. They are machine-checked and not peer-reviewed. `theta5 bounds --coq DIR` \
                writes the Coq project that proves both, and the paper's Theorems 3 and 4, from the definitions alone.";

    let graph = Graph::new(row.record.points(), Ties::Paper);
    let worst = Shown::worst(worst_pairs(&graph, Question::SPANNING_RATIO, &|_| {}));
    let [lead, upper, lower] = [lead, &upper, &lower].map(manual::inline);
    Some(format!(
        "<h2>Our own bounds</h2>\n<p>{lead}</p>\n<p>{upper}</p>\n{}<p>{lower}</p>\n{}",
        figure(charts::gauge(&proof.submission()?.claim.gauge)),
        figure(graphs::with_path(&graph, &worst, &RECORD_ZOOMS)),
    ))
}

/// `constants` are left out when the lemma was tried at another constant.
pub fn page(paper: &Paper, report: &Report, constants: Option<&Constants>, places: u64) -> String {
    let ranged = constants.map(|constants| over_ranges(&constants.ranged));
    let constants = constants.map_or(&[][..], |constants| &constants.list);
    let sections = report.claims.par_iter().map(|claim| {
        let own = constants.iter().filter(|each| each.claim == claim.id());
        let listed: String = own.map(|each| constant(each, places)).collect();
        let mut more = figure_of(paper, claim.id()).map(figure).unwrap_or_default();
        if !listed.is_empty() {
            more += &format!("<dl>\n{listed}</dl>\n");
        }
        section("", claim, &more)
    });

    let overall = if report.holds() {
        "Every claim holds."
    } else {
        "Some claims fail."
    };
    let body = [
        format!(
            "<p>theta5 {VERSION} checked the claims of arXiv 1212.0570 (Bose, Morin, van Renssen, Verdonschot) \
             in exact arithmetic. {}</p>\n",
            coloured(report.holds(), overall)
        ),
        contents("", &report.claims),
        manual::caveats(),
        manual::notation(),
        manual::names_of_the_paper(),
        "<h2>The claims</h2>\n".into(),
        sections.collect(),
        ranged.unwrap_or_default(),
        own_bounds(places).unwrap_or_default(),
        manual::trusted(),
    ];
    document(TITLE, &body.concat())
}
