//! Judges a relation between two constants, as a reader would: with its roundings, its units, and each
//! reading of its notation.

use super::reason::{Judged, Reason};
use super::scope::Scope;
use super::sides::{Reading, Written};
use super::spelling::{Convention, PERCENT, USUAL};
use crate::compute::real::Real;
use crate::exact::{Enclose, Rational, power_of_ten};
use crate::input::offset_in;
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::{self, Decimal, Link, Names, NoLink, Relation, Side, Symbolic, Truth};
use std::cmp::Ordering;
use std::ops::Range;

/// A decimal inside a formula may have been rounded if it has this many digits, from the first that is
/// not zero. Shorter ones are taken as exact, so that 0.5 + 0.3 = 0.9 is a slip.
const ROUNDED_DIGITS: usize = 3;
/// A whole number may be a rounded value from this size on: beside decimals or degrees, and beside any
/// other irrational. So may one that is off by less than one in this many.
const LEAST_MEASURE: i64 = 10;
const LEAST_IRRATIONAL: i64 = 100;
const VERY_NEAR: i64 = 1000;
/// A step with more such decimals is not examined.
const MOST_DECIMALS: usize = 24;
/// Between common units.
const CONVERSIONS: &str = "10 100 1000 10^6 60 3600 24 12 3 5280 8 180/pi";
const DEGREE_SIGNS: [&str; 3] = ["^\\circ", "^{\\circ}", "°"];

fn side(code: &str, names: &Names) -> Option<Side> {
    Side::of(&expr::tree(code, names).ok()?, names).ok()
}

/// The number of a side such as `21.80°`.
fn in_degrees(code: &str, names: &Names) -> Option<Side> {
    let number = DEGREE_SIGNS
        .iter()
        .find_map(|sign| code.strip_suffix(sign))?;
    side(number, names).filter(|side| side.digits.is_some())
}

/// Exactly, but in degrees if a side is a number of them.
fn decide(sides: [&Side; 2], codes: [&str; 2], relation: Relation, names: &Names) -> Judged<Link> {
    let degrees = codes.map(|code| in_degrees(code, names));
    let scaled = |side: &Side| {
        let value = side
            .value
            .over(&Real::times_pi(Rational::from_signeds(1, 180)));
        Side {
            value: value.map_or(side.value.clone(), |x| x.simplified()),
            digits: None,
            ..side.clone()
        }
    };
    // A decimal in radians is the rounded one of the two.
    let is_in_radians = (0..2).any(|i| degrees[i].is_none() && sides[i].digits.is_some());
    let [left, right] = [0, 1].map(|i| match &degrees {
        [None, None] => sides[i].clone(),
        _ if is_in_radians => sides[i].clone(),
        _ => degrees[i].clone().unwrap_or_else(|| scaled(sides[i])),
    });
    let link = Link::decide(&left, relation, &right).map_err(|reason| match reason {
        NoLink::NoDecimal => Reason::undecided("neither side of `≈` is a decimal"),
        NoLink::Fault(fault) => Reason::undecided(fault.to_string()),
    })?;
    if link.truth == Truth::Undecided {
        let [left, right] = codes.map(|code| Symbolic::of(code, &[], names).ok());
        if relation == Relation::Equal
            && left
                .zip(right)
                .is_some_and(|(x, y)| x.is_multiple(&1.into(), &y))
        {
            return Ok(Link {
                relation,
                truth: Truth::True,
                note: None,
            });
        }
        return Err(Reason::undecided(
            "it is undecided, since intervals cannot prove an equality",
        ));
    }
    Ok(link)
}

fn numbers<'a>(node: &Expression<'a>, text: &str, found: &mut Vec<(Range<usize>, &'a str)>) {
    match &node.kind {
        Shape::Number(digits) => {
            let start = offset_in(text, digits);
            found.push((start..start + digits.len(), digits));
        }
        // The power of ten of a decimal is exact.
        Shape::Power(parts) if matches!(parts[0].kind, Shape::Number("10")) => {}
        _ => node
            .children()
            .iter()
            .for_each(|child| numbers(child, text, found)),
    }
}

/// How far one side can be from its value if its decimals were rounded, to first order.
struct Play {
    /// From the decimals inside a formula.
    inner: Real,
    /// One unit of the last place, if the side is a lone number, and whether that has a point.
    unit: Option<(Real, bool)>,
}

/// `may_be_rounded` is asked about each decimal inside a formula.
fn play(code: &str, names: &Names, may_be_rounded: impl Fn(&str) -> bool) -> Option<Play> {
    let tree = expr::tree(code, names).ok()?;
    let own = Side::of(&tree, names).ok()?;
    let mut found = Vec::new();
    numbers(&tree, code, &mut found);
    let change = |(span, digits): &(Range<usize>, &str)| {
        let decimal = Decimal::parse(digits)?;
        let next = decimal.value().ok()? + power_of_ten(-decimal.places());
        let next = next.decimal(decimal.places().try_into().ok()?);
        let moved = format!("{}{next}{}", &code[..span.start], &code[span.end..]);
        side(&moved, names)?.value.minus(&own.value).abs().ok()
    };
    if let ([only], true) = (
        &found[..],
        own.digits.is_some() || in_degrees(code, names).is_some(),
    ) {
        return Some(Play {
            inner: 0.into(),
            unit: Some((change(only)?, only.1.contains('.'))),
        });
    }

    found.retain(|(_, digits)| digits.contains('.') && may_be_rounded(digits));
    let changes: Vec<_> = (found.len() <= MOST_DECIMALS)
        .then(|| found.iter().map(change).collect::<Option<_>>())??;
    Some(Play {
        inner: Real::sum(changes).over(&2.into()).ok()?,
        unit: None,
    })
}

/// Why two sides that are not equal may still be written so. `≈` has had its own rounding already.
fn by_rounding(codes: [&str; 2], relation: Relation, names: &Names) -> Option<&'static str> {
    let [left, right] = [side(codes[0], names)?, side(codes[1], names)?];
    let gap = left.value.minus(&right.value).abs().ok()?;
    let count = |digits: &str| digits.replace('.', "").trim_start_matches('0').len();
    let is_long = |digits: &str| count(digits) >= ROUNDED_DIGITS;
    // One that a step brings in has been worked out, and under `≈` any may have been.
    let is_result = |digits: &str| {
        !codes[0].contains(digits) && (relation == Relation::RoundsTo || count(digits) > 1)
    };
    let plays = [
        play(codes[0], names, is_long)?,
        play(codes[1], names, |digits| {
            is_long(digits) || is_result(digits)
        })?,
    ];
    let carried = plays[0].inner.plus(&plays[1].inner);
    let is_measured = codes
        .iter()
        .any(|code| code.contains('.') || DEGREE_SIGNS.iter().any(|sign| code.contains(sign)));
    let is_irrational = [&left, &right]
        .iter()
        .any(|side| side.value.as_rational().is_none());
    let least = if is_measured {
        Some(LEAST_MEASURE)
    } else {
        is_irrational.then_some(LEAST_IRRATIONAL)
    };
    let units = plays
        .iter()
        .zip([&left, &right])
        .filter_map(|(play, side)| {
            let (unit, has_point) = play.unit.as_ref()?;
            let size = side.value.over(unit).ok()?.abs().ok()?;
            let is_large =
                least.is_some_and(|least| size.compare(&least.into()).is_ok_and(Ordering::is_ge));
            let is_very_near = gap.times(&VERY_NEAR.into()).compare(unit).ok()?.is_lt();
            (*has_point || is_large || is_very_near).then(|| unit.clone())
        });
    let units = Vec::from_iter(units);
    let is_within = |slack: &Real| gap.compare(slack).is_ok_and(|order| order.is_lt());

    if relation == Relation::Equal && units.iter().any(is_within) {
        return Some("`=` stands for a rounding");
    }
    let is_carried = !carried.is(0) || units.len() == 2;
    (is_carried && is_within(&carried.plus(&Real::sum(units).over(&2.into()).ok()?)))
        .then_some("the difference is within the rounding of its decimals")
}

/// Whether an equation is right, or right but for rounding.
fn fits(codes: [&str; 2], relation: Relation, names: &Names) -> bool {
    let sides = side(codes[0], names).zip(side(codes[1], names));
    let link = sides.and_then(|(x, y)| Link::decide(&x, relation, &y).ok());
    link.is_some_and(|link| matches!(link.truth, Truth::True | Truth::RoundedOtherWay))
        || by_rounding(codes, Relation::Equal, names).is_some()
}

/// Loose ways of writing under which a false equation would be right. Each is one side written anew.
fn loose_reading(
    readings: [&Reading; 2],
    relation: Relation,
    has_unit: bool,
    names: &Names,
) -> Option<&'static str> {
    (0..2).find_map(|i| {
        let (code, other) = (&readings[i].code, readings[1 - i]);
        let is_number = readings[i]
            .side
            .as_ref()
            .is_some_and(|side| side.digits.is_some());
        let mut ways = vec![
            (
                code.replace(PERCENT, ""),
                "the per cent sign seems to be a unit on one side only",
            ),
            (code.replace('.', "\\cdot "), "a dot seems to multiply"),
        ];
        let digits_after = |rest: &str| rest.bytes().take_while(u8::is_ascii_digit).count();
        if code.split('.').skip(1).all(|rest| digits_after(rest) == 3) {
            ways.push((code.replace('.', ""), "a dot seems to group thousands"));
        }
        ways.extend(
            DEGREE_SIGNS
                .iter()
                .filter_map(|sign| code.strip_suffix(sign))
                .map(|number| {
                    (
                        number.into(),
                        "the degree sign seems to be a unit on one side only",
                    )
                }),
        );
        ways.extend(
            (is_number && other.hints.has_arc)
                .then(|| (format!("{code}°"), "an angle seems to be in degrees")),
        );
        for factor in CONVERSIONS.split(' ').filter(|_| has_unit) {
            ways.push((format!("({code})*{factor}"), "it seems to convert a unit"));
        }
        ways.into_iter()
            .find(|(new, _)| {
                let mut codes = [&**new, &other.code];
                codes.rotate_left(i);
                new != code && fits(codes, relation, names)
            })
            .map(|(_, words)| words)
    })
}

/// Whether digits with an ellipsis are nines, which may go on for ever and so reach the next decimal.
fn has_endless_nines(reading: &Reading) -> bool {
    let is_truncated = reading
        .side
        .as_ref()
        .and_then(|side| side.digits)
        .is_some_and(|digits| digits.is_truncated);
    is_truncated
        && reading
            .code
            .trim_end_matches(|c: char| !c.is_ascii_digit())
            .ends_with("99")
}

/// Judges a relation whose sides were read by one convention.
fn judge_reading(
    readings: [&Reading; 2],
    relation: Relation,
    has_unit: bool,
    names: &Names,
) -> Judged<Link> {
    let [Some(left), Some(right)] = readings.map(|reading| reading.side.as_ref()) else {
        return Err(Reason::unread("a side is no constant"));
    };
    let codes = readings.map(|reading| reading.code.as_str());
    let mut link = decide([left, right], codes, relation, names)?;
    if link.truth != Truth::False {
        return Ok(link);
    }
    if readings.into_iter().any(has_endless_nines) {
        return Err(Reason::doubt("the nines may go on for ever"));
    }
    if !matches!(relation, Relation::Equal | Relation::RoundsTo) {
        return Ok(link);
    }

    if let Some(words) = by_rounding(codes, relation, names) {
        link.truth = Truth::RoundedOtherWay;
        link.note = Some(format!("{}; {words}", link.note.unwrap_or_default()));
        return Ok(link);
    }
    // 43% and 28° are too exact to be rough.
    let is_rough = |reading: &&Reading| {
        let degrees = in_degrees(&reading.code, names).map(|side| side.value);
        let number = reading.side.as_ref().filter(|side| side.digits.is_some());
        let percent = number
            .filter(|_| reading.code.contains(PERCENT))
            .map(|side| side.value.times(&100.into()));
        let is_round = |count: Real| count.over(&5.into()).is_ok_and(|fifth| fifth.is_whole());
        !reading.code.contains('.') && degrees.or(percent).map_or(number.is_some(), is_round)
    };
    if relation == Relation::RoundsTo && readings.iter().any(is_rough) {
        return Err(Reason::no_claim("a whole number may be a rough estimate"));
    }
    match loose_reading(readings, relation, has_unit, names) {
        Some(words) => Err(Reason::doubt(words)),
        None => Ok(link),
    }
}

/// The conventions that make a difference to these sides, other than the usual one.
fn other_conventions(readings: [&Reading; 2]) -> Vec<Convention> {
    let [x, y] = readings.map(|reading| reading.found);
    let mut all = vec![USUAL];
    if x.thousands || y.thousands {
        all.push(Convention {
            is_comma_decimal: false,
            ..USUAL
        });
    }
    if x.inverse || y.inverse {
        all.extend(all.clone().into_iter().map(|own| Convention {
            is_inverse_arc: false,
            ..own
        }));
    }
    all.split_off(1)
}

/// A bare `\log` is read only if its base makes no difference.
fn check_bases(sides: [&Written; 2], link: &Link, relation: Relation, scope: &Scope) -> Judged<()> {
    for base in ["\\log_{2}", "\\log_{10}"] {
        let [left, right] = sides.map(|side| side.read_by(Convention { base, ..USUAL }, scope));
        let other = judge_reading([&left?, &right?], relation, false, &scope.names)?;
        // A note holds the values, so equal notes mean that the base has cancelled.
        if (other.truth, &other.note) != (link.truth, &link.note) {
            return Err(Reason::doubt("it depends on the base of `\\log`"));
        }
    }
    Ok(())
}

/// An equation that fits one reading shows which is meant. An inequality must be the same in all.
pub fn judge(
    sides: [&Written; 2],
    readings: [&Reading; 2],
    relation: Relation,
    has_unit: bool,
    scope: &Scope,
) -> Judged<Link> {
    let is_equation = matches!(relation, Relation::Equal | Relation::RoundsTo);
    let mut usual = judge_reading(readings, relation, has_unit, &scope.names);
    if readings.iter().any(|reading| reading.found.logarithm) {
        check_bases(sides, &usual.clone()?, relation, scope)?;
    }
    let truth = |link: &Judged<Link>| link.as_ref().ok().map(|link| link.truth);
    let fits = |link: &Judged<Link>| truth(link).is_some_and(|truth| truth != Truth::False);
    for convention in other_conventions(readings) {
        let [left, right] = sides.map(|side| side.read_by(convention, scope));
        let other =
            left.and_then(|left| judge_reading([&left, &right?], relation, has_unit, &scope.names));
        if is_equation && !fits(&usual) && fits(&other) {
            usual = other;
        } else if !is_equation && other.is_ok() && truth(&other) != truth(&usual) {
            return Err(Reason::doubt(
                "its notation has two readings, which disagree",
            ));
        }
    }

    let link = usual?;
    let may_be_list = readings.iter().any(|reading| reading.found.list);
    if may_be_list && relation != Relation::RoundsTo && (!is_equation || link.truth == Truth::False)
    {
        return Err(Reason::doubt("its comma may part a list"));
    }
    Ok(link)
}
