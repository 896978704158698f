//! Numbers, points and linear forms as SMT-LIB terms.

use crate::exact::{Field, Q5, Rational};
use crate::kernel::Sector;
use crate::kernel::ray::Vector;
use crate::kernel::upper::{Form, Pair, PointName, Relation, State};
use crate::proof::remainder::tethers;

const PRELUDE: &str = "\
; Expected: unsat. A point is (X, y), with x = X * sin 36 degrees, and r is the square root of 5.
(set-logic QF_NRA)
(declare-const r Real)
(assert (and (> r 0) (= (* r r) 5)))
; (a + b r) * x, given x and rx = r * x.
(define-fun scaled ((a Real) (b Real) (x Real) (rx Real)) Real (+ (* a x) (* b rx)))
; Point 0 is u, point 1 is w, and the rest follow in the order of their naming.
(define-fun X0 () Real 0) (define-fun rX0 () Real 0) (define-fun y0 () Real 0) (define-fun ry0 () Real 0)
";

/// Bounds on r. The definitions script checks them.
pub const BELOW_R: &str = "2.2360679774";
pub const ABOVE_R: &str = "2.2360679775";

const AXES: [&str; 2] = ["X", "y"];

pub fn script(title: &str, body: &str) -> String {
    format!("; {title}\n{PRELUDE}{body}(check-sat)\n")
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

pub fn number(x: &Q5) -> String {
    match x.in_base() {
        Some(x) => rational(x),
        None => format!("(+ {} (* {} r))", rational(&x.a), rational(&x.b)),
    }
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

fn times(factor: &Q5, x: &str, rx: &str) -> String {
    format!(
        "(scaled {} {} {x} {rx})",
        rational(&factor.a),
        rational(&factor.b)
    )
}

/// A linear function of a pair's vector.
pub fn apply(function: &Vector, pair: Pair) -> String {
    let from = pair.from.index();
    let to = pair.to.index();
    let [x, y] = [0, 1].map(|k| {
        let axis = AXES[k];
        times(
            &function[k],
            &format!("(- {axis}{to} {axis}{from})"),
            &format!("(- r{axis}{to} r{axis}{from})"),
        )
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

fn free_point(point: PointName) -> String {
    let v = point.index();
    AXES.map(|axis| {
        format!("(declare-const {axis}{v} Real) (define-fun r{axis}{v} () Real (* r {axis}{v}))\n")
    })
    .concat()
}

/// Declares this many points, of which u is fixed already.
pub fn free_points(count: usize) -> String {
    PointName::first(count).skip(1).map(free_point).collect()
}

/// Declares each point as its anchor, plus s times the first ray of its sector, plus t times the
/// last, with s, t ≥ 0.
///
/// Their sign lets rs = r·s and rt = r·t be bracketed linearly, and only the brackets are stated.
/// That admits more configurations, so `unsat` means no less, and it keeps a problem with many
/// points linear.
pub fn tethered_points(state: &State) -> String {
    tethers(state)
        .map(|tether| match state.sector(tether) {
            Ok(sector) if sector.is_narrow() => tethered_point(tether, sector),
            _ => free_point(tether.to),
        })
        .collect()
}

fn tethered_point(tether: Pair, sector: Sector) -> String {
    let anchor = tether.from.index();
    let v = tether.to.index();
    let weights = [
        (format!("s{v}"), sector.start()),
        (format!("t{v}"), sector.end()),
    ];

    let mut text = format!("; Point {v} is in {sector} of point {anchor}.\n");
    for (s, _) in &weights {
        text += &format!("(declare-const {s} Real) (declare-const r{s} Real) (assert (>= {s} 0)) ");
        text += &format!("(assert (<= (* {BELOW_R} {s}) r{s} (* {ABOVE_R} {s})))\n");
    }

    for (k, axis) in AXES.into_iter().enumerate() {
        for (prefix, factor) in [("", Q5::from(1)), ("r", Q5::new(0, 1, 1))] {
            let [s, t] = weights
                .each_ref()
                .map(|(s, ray)| times(&(&ray.vector()[k] * &factor), s, &format!("r{s}")));
            text += &format!(
                "(define-fun {prefix}{axis}{v} () Real (+ {prefix}{axis}{anchor} {s} {t}))\n"
            );
        }
    }
    text
}
