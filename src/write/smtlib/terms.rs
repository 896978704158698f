//! Numbers, points and linear forms as SMT-LIB terms.
//!
//! Every number is a polynomial in r = 2cos(π/k). A coordinate comes with its products with the powers
//! of r, so that a linear function is a sum of those with rational factors.

use crate::check::proof::remainder::tethers;
use crate::exact::{Enclose, Field, Qcos, Rational, Rounding, modulus};
use crate::kernel::plane::Vector;
use crate::kernel::upper::{Form, Pair, PointName, Relation, State};
use crate::kernel::{ConeGraph, Sector};

const AXES: [&str; 2] = ["X", "y"];
/// Of the bounds on a power of r.
const BRACKET_PLACES: u64 = 12;

/// 1, r, r² and so on, below the degree of r.
fn powers(graph: ConeGraph) -> Vec<Qcos> {
    let r = Qcos::cos(1, graph.count()) * Qcos::from(2);
    let all = std::iter::successors(Some(Qcos::from(1)), |power| Some(power * &r));
    all.take(modulus(graph.count()).len() - 1).collect()
}

/// The name of r^i times a variable.
fn times_power(i: usize, variable: &str) -> String {
    "r".repeat(i) + variable
}

fn power_of_r(i: usize) -> String {
    all("*", "1", vec!["r".to_owned(); i]).replace("\n ", "")
}

fn bracket(x: &Qcos) -> [String; 2] {
    [Rounding::Down, Rounding::Up].map(|rounding| x.directed_decimal(BRACKET_PLACES, rounding))
}

/// That each power of r is within its bounds.
pub fn brackets(graph: ConeGraph) -> Vec<String> {
    let bounds = powers(graph)
        .into_iter()
        .map(|power| bracket(&power))
        .enumerate()
        .skip(1);
    bounds
        .map(|(i, [below, above])| format!("(<= {below} {} {above})", power_of_r(i)))
        .collect()
}

pub fn script(graph: ConeGraph, title: &str, body: &str) -> String {
    let count = graph.count();
    let minimal = polynomial(modulus(count).iter().map(|&coefficient| coefficient.into()));
    let [below, above] = bracket(&(Qcos::cos(1, count) * Qcos::from(2)));
    let origin: String = (0..powers(graph).len())
        .flat_map(|i| AXES.map(|axis| format!("(define-fun {}0 () Real 0) ", times_power(i, axis))))
        .collect();
    format!(
        "; {title}
; Expected: unsat. In the {graph}-graph, a point is (X, y) with x = X * sin(pi/{count}), and r is 2 cos(pi/{count}).
(set-logic QF_NRA)
(declare-const r Real)
(assert (and (<= {below} r {above}) (= {minimal} 0)))
; Point 0 is u, point 1 is w, and the rest follow in the order of their naming. rX stands for r * X, and so on.
{}
{body}(check-sat)
",
        origin.trim_end()
    )
}

fn rational(x: &Rational) -> String {
    let size = if *x.denominator_ref() == 1 {
        x.numerator_ref().to_string()
    } else {
        format!("(/ {} {})", x.numerator_ref(), x.denominator_ref())
    };
    if x.is_negative() {
        format!("(- {size})")
    } else {
        size
    }
}

/// The sum of each coefficient times the term for its position.
fn combination(
    coefficients: impl Iterator<Item = Rational>,
    term: impl Fn(usize) -> String,
) -> String {
    let products = coefficients
        .enumerate()
        .filter(|(_, factor)| !factor.is_zero());
    all(
        "+",
        "0",
        products.map(|(i, factor)| format!("(* {} {})", rational(&factor), term(i))),
    )
    .replace("\n ", "")
}

fn polynomial(coefficients: impl Iterator<Item = Rational>) -> String {
    combination(coefficients, power_of_r)
}

pub fn number(x: &Qcos) -> String {
    x.rational()
        .map_or_else(|| polynomial(x.coefficients()), |x| rational(&x))
}

pub fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Positive => ">",
        Relation::NonNegative => ">=",
    }
}

/// The dot product of two constant vectors, left for the solver to work out.
pub fn dot(f: &Vector, v: &Vector) -> String {
    let [fx, fy] = f.each_ref().map(number);
    let [vx, vy] = v.each_ref().map(number);
    format!("(+ (* {fx} {vx}) (* {fy} {vy}))")
}

/// A linear function of a pair's vector.
pub fn apply(function: &Vector, pair: Pair) -> String {
    let [x, y] = [0, 1].map(|k| {
        combination(function[k].coefficients(), |i| {
            let name = times_power(i, AXES[k]);
            format!("(- {name}{} {name}{})", pair.to.index(), pair.from.index())
        })
    });
    format!("(+ {x} {y})")
}

/// An operation on any number of parts.
pub fn all(operator: &str, neutral: &str, parts: impl IntoIterator<Item = String>) -> String {
    match &parts.into_iter().collect::<Vec<_>>()[..] {
        [] => neutral.into(),
        [only] => only.clone(),
        parts => format!("({operator} {})", parts.join("\n  ")),
    }
}

pub fn form(form: &Form) -> String {
    all(
        "+",
        "0",
        form.parts()
            .iter()
            .map(|(pair, function)| apply(function, *pair)),
    )
}

/// How far a pair's vector is inside each side of a sector.
pub fn depths(sector: Sector, pair: Pair) -> [String; 2] {
    [
        apply(&sector.start().clockwise(), pair),
        apply(&sector.end().clockwise(), pair.reversed()),
    ]
}

fn free_point(graph: ConeGraph, point: PointName) -> String {
    let mut text = String::new();
    for name in AXES.map(|axis| format!("{axis}{}", point.index())) {
        text += &format!("(declare-const {name} Real)");
        for i in 1..powers(graph).len() {
            text += &format!(
                " (define-fun {} () Real (* r {}))",
                times_power(i, &name),
                times_power(i - 1, &name)
            );
        }
        text += "\n";
    }
    text
}

/// Declares this many points, of which u is fixed already.
pub fn free_points(graph: ConeGraph, count: usize) -> String {
    PointName::first(count)
        .skip(1)
        .map(|point| free_point(graph, point))
        .collect()
}

/// Declares each point as its anchor, plus s times the first ray of its sector, plus t times the
/// last, with s, t ≥ 0.
///
/// Their sign lets rs = r·s, rrs and so on be bracketed linearly, and only the brackets are stated.
/// That admits more configurations, so `unsat` means no less, and it keeps a problem with many
/// points linear.
pub fn tethered_points(state: &State) -> String {
    tethers(state)
        .map(|tether| match state.sector(tether) {
            Ok(sector) if sector.is_narrow() => tethered_point(state.graph(), tether, sector),
            _ => free_point(state.graph(), tether.to),
        })
        .collect()
}

fn tethered_point(graph: ConeGraph, tether: Pair, sector: Sector) -> String {
    let anchor = tether.from.index();
    let v = tether.to.index();
    let powers = powers(graph);
    let weights = [
        (format!("s{v}"), sector.start()),
        (format!("t{v}"), sector.end()),
    ];

    let mut text = format!("; Point {v} is in {sector} of point {anchor}.\n");
    for (s, _) in &weights {
        text += &format!("(declare-const {s} Real) (assert (>= {s} 0))\n");
        for (i, [below, above]) in powers.iter().map(bracket).enumerate().skip(1) {
            let product = times_power(i, s);
            text += &format!(
                "(declare-const {product} Real) (assert (<= (* {below} {s}) {product} (* {above} {s})))\n"
            );
        }
    }

    for (k, axis) in AXES.into_iter().enumerate() {
        for (i, power) in powers.iter().enumerate() {
            let [s, t] = weights.each_ref().map(|(s, ray)| {
                combination((&ray.vector()[k] * power).coefficients(), |j| {
                    times_power(j, s)
                })
            });
            let name = times_power(i, axis);
            text += &format!("(define-fun {name}{v} () Real (+ {name}{anchor} {s} {t}))\n");
        }
    }
    text
}
