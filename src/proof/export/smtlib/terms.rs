//! Numbers, points and linear forms as SMT-LIB terms.

use crate::exact::{Field, Q5, Rational};
use crate::kernel::cones::{Sector, Vector, ray};
use crate::kernel::{Form, Name, State};
use crate::proof::remainder::anchor;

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
pub const BRACKET: [&str; 2] = ["2.2360679774", "2.2360679775"];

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
    x.in_base().map_or_else(
        || format!("(+ {} (* {} r))", rational(&x.a), rational(&x.b)),
        rational,
    )
}

/// The dot product of two constant vectors, left for the solver to work out.
pub fn dot(f: &Vector, v: &Vector) -> String {
    format!(
        "(+ (* {} {}) (* {} {}))",
        number(&f[0]),
        number(&v[0]),
        number(&f[1]),
        number(&v[1])
    )
}

fn times(factor: &Q5, x: &str, rx: &str) -> String {
    format!(
        "(scaled {} {} {x} {rx})",
        rational(&factor.a),
        rational(&factor.b)
    )
}

/// `f(to − from)`.
pub fn apply(f: &Vector, from: Name, to: Name) -> String {
    let part = |k: usize, axis: &str| {
        times(
            &f[k],
            &format!("(- {axis}{to} {axis}{from})"),
            &format!("(- r{axis}{to} r{axis}{from})"),
        )
    };
    format!("(+ {} {})", part(0, "X"), part(1, "y"))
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
    all("+", "0", form.iter().map(|(p, q, f)| apply(f, *p, *q)))
}

/// The linear function that is positive clockwise from a ray.
pub fn clockwise_from(r: usize) -> Vector {
    [ray(r)[1].clone(), ray(r)[0].negated()]
}

/// How far `to − from` is inside each side of a sector.
pub fn sides(sector: Sector, from: Name, to: Name) -> [String; 2] {
    [
        apply(&clockwise_from(sector.start()), from, to),
        apply(&clockwise_from(sector.end()), to, from),
    ]
}

pub fn free_point(v: Name) -> String {
    ["X", "y"]
        .map(|axis| {
            format!(
                "(declare-const {axis}{v} Real) (define-fun r{axis}{v} () Real (* r {axis}{v}))\n"
            )
        })
        .concat()
}

/// Each point as an earlier one plus s times the first ray of its sector plus t times the last, with s, t ≥ 0.
/// Their sign lets rs = r·s and rt = r·t be bracketed linearly, and only the brackets are stated. That admits more
/// configurations, so `unsat` means no less, and it keeps a problem with many points linear.
pub fn points(state: &State) -> String {
    let point = |v: Name| {
        let p = anchor(state, v);
        let Some(sector) = state
            .sector(p, v)
            .ok()
            .filter(|sector| sector.width() < 180)
        else {
            return free_point(v);
        };
        let weight = |name: &str| {
            let ([low, high], s) = (BRACKET, format!("{name}{v}"));
            format!(
                "(declare-const {s} Real) (declare-const r{s} Real) (assert (>= {s} 0)) (assert (<= (* {low} {s}) r{s} (* {high} {s})))\n"
            )
        };
        let coordinate = |(k, axis, shadow, factor): (usize, &str, &str, Q5)| {
            let [s, t] = [("s", sector.start()), ("t", sector.end())].map(|(name, r)| {
                times(
                    &(&ray(r)[k] * &factor),
                    &format!("{name}{v}"),
                    &format!("r{name}{v}"),
                )
            });
            format!("(define-fun {shadow}{axis}{v} () Real (+ {shadow}{axis}{p} {s} {t}))\n")
        };
        let parts = [(0, "X"), (1, "y")]
            .into_iter()
            .flat_map(|(k, axis)| [(k, axis, "", 1.into()), (k, axis, "r", Q5::new(0, 1, 1))]);
        format!(
            "; Point {v} is in {sector} of point {p}.\n{}{}{}",
            weight("s"),
            weight("t"),
            parts.map(coordinate).collect::<String>()
        )
    };
    (1..state.points()).map(point).collect()
}

pub fn script(title: &str, body: &str) -> String {
    format!("; {title}\n{PRELUDE}{body}(check-sat)\n")
}
