//! Judges a relation between two constants, as a reader would: with its roundings, its units, and each
//! reading of its notation.

use super::comparison::Comparison;
use super::hints::{decimals, has_arc, has_decimal, significant_digits};
use super::lexer::Convention;
use super::reason::{Judged, Reason};
use super::sides::Reading;
use crate::compute::real::Real;
use crate::exact::{Enclose, Field, Rational, power_of_ten};
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::{
    Constant, Decimal, Digits, Link, Names, NoLink, Relation, Side, Truth, are_equal,
};
use std::cmp::Ordering;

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
/// From this size on, and below its inverse, `≈` between two formulas may give an order of magnitude.
const MAGNITUDE: i64 = 1000;
/// Between common units.
const CONVERSIONS: [i64; 11] = [10, 100, 1000, 1_000_000, 60, 3600, 24, 12, 3, 5280, 8];
/// The conventions of loose writing, each with the words that excuse an equation which it makes right.
const LOOSE: [(Convention, &str); 4] = [
    (
        Convention::NoPercent,
        "the per cent sign seems to be a unit on one side only",
    ),
    (Convention::DotMultiplies, "a dot seems to multiply"),
    (Convention::DotGroups, "a dot seems to group thousands"),
    (
        Convention::NoDegree,
        "the degree sign seems to be a unit on one side only",
    ),
];

type Trees<'a> = [&'a Expression; 2];

fn values([left, right]: Trees, names: &Names) -> Judged<[Side; 2]> {
    Ok([Side::of(left, names)?, Side::of(right, names)?])
}

fn is_degree(kind: &Shape) -> bool {
    matches!(kind, Shape::Constant(Constant::Degree))
}

/// The number of a side such as `21.80°`.
fn in_degrees(tree: &Expression) -> Option<Expression> {
    match (&tree.kind, tree.children()) {
        (Shape::Negative(_), [angle]) => {
            Some(tree.with(Shape::Negative(in_degrees(angle)?.into())))
        }
        (Shape::Product(_), [number, unit]) if is_degree(&unit.kind) => {
            Digits::of(number).map(|_| number.clone())
        }
        _ => None,
    }
}

/// `≈` between two formulas states no precision, so it is never true. It is false if one side is more
/// than half as large again as the other.
fn roughly(left: &Side, right: &Side) -> Option<Link> {
    let [x, y] = [left.value.abs().ok()?, right.value.abs().ok()?];
    let (least, most) = (x.min(&y).ok()?, x.max(&y).ok()?);
    let gap = left.value.minus(&right.value).abs().ok()?;
    let is_far = gap.times(&3.into()).compare(&most).ok()?.is_gt()
        && most.compare(&MAGNITUDE.into()).ok()?.is_lt()
        && least
            .compare(&Rational::fraction(1, MAGNITUDE).into())
            .ok()?
            .is_gt();
    let link = Link::decide(left, Relation::Equal, right).ok()?;
    is_far.then_some(Link {
        relation: Relation::RoundsTo,
        ..link
    })
}

/// Exactly, but in degrees if a side is a number of them.
fn decide(trees: Trees, relation: Relation, names: &Names) -> Judged<Link> {
    let degrees = trees.map(in_degrees);
    // A decimal in radians is the rounded one of the two.
    let is_in_radians = degrees.iter().all(Option::is_none)
        || (0..2).any(|i| degrees[i].is_none() && Digits::of(trees[i]).is_some());
    let compared = [0, 1].map(|i| match &degrees[i] {
        _ if is_in_radians => trees[i].clone(),
        Some(number) => number.clone(),
        None => trees[i].times(trees[i].with(Shape::Constant(Constant::Degree)).inverse()),
    });
    let [left, right] = values(compared.each_ref(), names)?;
    let link = match Link::decide(&left, relation, &right) {
        Ok(link) => link,
        Err(NoLink::Fault(fault)) => return Err(Reason::undecided(fault.to_string())),
        Err(NoLink::NoDecimal) => roughly(&left, &right)
            .ok_or_else(|| Reason::undecided("neither side of `≈` is a decimal"))?,
    };
    if link.truth != Truth::Undecided {
        Ok(link)
    } else if relation == Relation::Equal && are_equal(trees, &[], names) {
        Ok(Link::proved(relation))
    } else {
        Err(Reason::undecided(
            "it is undecided, since intervals cannot prove an equality",
        ))
    }
}

/// How far a side moves if the number at this position among its nodes goes up by a unit.
fn change(tree: &Expression, position: usize, value: &Real, names: &Names) -> Option<Real> {
    let mut moved = tree.clone();
    let node = moved.node_mut(position)?;
    let Shape::Number(digits) = &node.kind else {
        return None;
    };
    let decimal = Decimal::parse(digits)?;
    let next = decimal.value().ok()? + power_of_ten(-decimal.places());
    node.kind = Shape::Number(next.decimal(decimal.places().try_into().ok()?));
    Side::of(&moved, names).ok()?.value.minus(value).abs().ok()
}

/// How far one side can be from its value if its decimals were rounded, to first order.
enum Play {
    /// One unit of the last place of a lone number.
    Unit(Real),
    /// From the decimals inside a formula.
    Inner(Real),
}

/// `may_be_rounded` is asked about each decimal inside a formula.
fn play(
    tree: &Expression,
    side: &Side,
    names: &Names,
    may_be_rounded: impl Fn(&str) -> bool,
) -> Option<Play> {
    let mut numbers = (tree.nodes().enumerate()).filter_map(|(at, node)| match &node.kind {
        Shape::Number(digits) => Some((at, digits)),
        _ => None,
    });
    if side.digits.is_some() || in_degrees(tree).is_some() {
        return Some(match numbers.next() {
            Some((at, _)) => Play::Unit(change(tree, at, &side.value, names)?),
            None => Play::Inner(0.into()),
        });
    }
    let rounded = numbers.filter(|(_, digits)| digits.contains('.') && may_be_rounded(digits));
    let rounded = Vec::from_iter(rounded);
    if rounded.len() > MOST_DECIMALS {
        return None;
    }
    let changes = (rounded.iter()).map(|&(at, _)| change(tree, at, &side.value, names));
    let all = Real::sum(changes.collect::<Option<Vec<_>>>()?);
    Some(Play::Inner(all.over(&2.into()).ok()?))
}

/// Why two sides that are not equal may still be written so. `≈` has had its own rounding already.
fn by_rounding(trees: Trees, relation: Relation, names: &Names) -> Option<&'static str> {
    let sides = values(trees, names).ok()?;
    let gap = sides[0].value.minus(&sides[1].value).abs().ok()?;
    let is_long = |digits: &str| significant_digits(digits) >= ROUNDED_DIGITS;
    // One that a step brings in has been worked out, and under `≈` any may have been.
    let is_result = |digits: &str| {
        decimals(trees[0]).all(|earlier| !earlier.contains(digits))
            && (relation == Relation::RoundsTo || significant_digits(digits) > 1)
    };
    let plays = [
        play(trees[0], &sides[0], names, is_long)?,
        play(trees[1], &sides[1], names, |own| {
            is_long(own) || is_result(own)
        })?,
    ];
    let is_measured = (trees.iter()).any(|tree| has_decimal(tree) || tree.has(is_degree));
    let is_irrational = sides.iter().any(|side| side.value.as_rational().is_none());
    let least = match is_measured {
        true => Some(LEAST_MEASURE),
        false => is_irrational.then_some(LEAST_IRRATIONAL),
    };

    let mut carried = Real::from(0);
    let mut units = Vec::new();
    for (i, play) in plays.into_iter().enumerate() {
        match play {
            Play::Inner(inner) => carried = carried.plus(&inner),
            Play::Unit(unit) => {
                let size = sides[i].value.over(&unit).ok()?.abs().ok()?;
                let is_large = least
                    .is_some_and(|least| size.compare(&least.into()).is_ok_and(Ordering::is_ge));
                let is_very_near = gap.times(&VERY_NEAR.into()).compare(&unit).ok()?.is_lt();
                if has_decimal(trees[i]) || is_large || is_very_near {
                    units.push(unit);
                }
            }
        }
    }

    let is_within = |slack: &Real| gap.compare(slack).is_ok_and(Ordering::is_lt);
    if relation == Relation::Equal && units.iter().any(is_within) {
        return Some("`=` stands for a rounding");
    }
    let is_carried = !carried.is(0) || units.len() == 2;
    (is_carried && is_within(&carried.plus(&Real::sum(units).over(&2.into()).ok()?)))
        .then_some("the difference is within the rounding of its decimals")
}

/// Whether digits with an ellipsis are nines, which may go on for ever and so reach the next decimal.
fn has_endless_nines(kind: &Shape) -> bool {
    matches!(kind, Shape::Truncated(digits) if digits.ends_with("99"))
}

/// Judges two trees with no unknowns. An equation that is right but for rounding gets a note.
pub fn with_rounding(trees: Trees, relation: Relation, names: &Names) -> Judged<Link> {
    let mut link = decide(trees, relation, names)?;
    if link.truth != Truth::False {
        return Ok(link);
    }
    if trees.iter().any(|tree| tree.has(has_endless_nines)) {
        return Err(Reason::doubt("the nines may go on for ever"));
    }
    if relation.is_equation()
        && let Some(words) = by_rounding(trees, relation, names)
    {
        link.truth = Truth::RoundedOtherWay;
        link.add_note(words);
    }
    Ok(link)
}

/// Whether an equation is right, or right but for rounding.
fn fits(trees: Trees, relation: Relation, names: &Names) -> bool {
    let link = values(trees, names).map(|[left, right]| Link::decide(&left, relation, &right));
    matches!(link, Ok(Ok(link)) if link.fits())
        || by_rounding(trees, Relation::Equal, names).is_some()
}

/// The loose ways in which one side may be meant, each with the words for it.
fn loose_readings(
    comparison: &Comparison,
    side: usize,
    trees: Trees,
    has_unit: bool,
) -> Vec<(Expression, &'static str)> {
    let tree = trees[side];
    let mut ways = Vec::new();
    for (convention, words) in LOOSE {
        if let Ok(reading) = comparison.read_side(side, convention)
            && reading.notation.depends_on(convention)
        {
            ways.push((reading.tree, words));
        }
    }
    let degree = tree.with(Shape::Constant(Constant::Degree));
    if Digits::of(tree).is_some() && has_arc(trees[1 - side]) {
        ways.push((
            tree.times(degree.clone()),
            "an angle seems to be in degrees",
        ));
    }
    if has_unit {
        let factors = CONVERSIONS.map(|factor| tree.with(Shape::Integer(factor)));
        let factors = factors.into_iter().chain([degree.inverse()]);
        ways.extend(factors.map(|factor| (tree.times(factor), "it seems to convert a unit")));
    }
    ways
}

/// Whether it is a whole number that may be a rough estimate. 43% and 28° are too exact for that.
fn is_rough(reading: &Reading) -> bool {
    let angle = in_degrees(&reading.tree);
    let number = angle.as_ref().unwrap_or(&reading.tree);
    let is_measure = angle.is_some() || reading.notation.depends_on(Convention::NoPercent);
    let is_round = |kind: &Shape| matches!(kind, Shape::Number(digits) if digits.trim_end_matches("e-2").ends_with(['0', '5']));
    Digits::of(number).is_some() && !has_decimal(number) && (!is_measure || number.has(is_round))
}

/// Judges a relation whose sides are read by one convention.
fn judge_reading(comparison: &Comparison, convention: Convention, has_unit: bool) -> Judged<Link> {
    let (relation, names) = (comparison.relation, &comparison.scope.names);
    let readings = comparison.read(convention)?;
    let trees = readings.each_ref().map(|reading| &reading.tree);
    let link = with_rounding(trees, relation, names)?;
    if link.truth != Truth::False || !relation.is_equation() {
        return Ok(link);
    }
    if relation == Relation::RoundsTo && readings.iter().any(is_rough) {
        return Err(Reason::no_claim("a whole number may be a rough estimate"));
    }
    for side in 0..2 {
        for (tree, words) in loose_readings(comparison, side, trees, has_unit) {
            let mut loose = trees;
            loose[side] = &tree;
            if fits(loose, relation, names) {
                return Err(Reason::doubt(words));
            }
        }
    }
    Ok(link)
}

/// An equation that fits one reading shows which is meant. An inequality must be the same in all.
/// `has_unit` says that a unit stands in a side, or just after the formula.
pub fn judge(comparison: &Comparison, has_unit: bool) -> Judged<Link> {
    let is_equation = comparison.relation.is_equation();
    let mut usual = judge_reading(comparison, Convention::Usual, has_unit);
    let mut others = vec![Convention::CommaGroups, Convention::Reciprocal];
    let bases = [Convention::BaseTwo, Convention::BaseTen];
    // Many a short value is a logarithm to some base, so only a long one can show which is meant.
    if comparison.is_telling() {
        others.extend(bases);
    } else {
        for base in bases
            .into_iter()
            .filter(|&base| comparison.depends_on(base))
        {
            let (link, other) = (usual.clone()?, judge_reading(comparison, base, has_unit)?);
            // A note holds the values, so equal notes mean that the base has cancelled.
            if (other.truth, other.note) != (link.truth, link.note) {
                return Err(Reason::doubt("it depends on the base of `\\log`"));
            }
        }
    }
    for convention in others {
        if comparison.depends_on(convention)
            && let Ok(other) = judge_reading(comparison, convention, has_unit)
        {
            if is_equation && other.fits() && !usual.as_ref().is_ok_and(Link::fits) {
                usual = Ok(other);
            } else if !is_equation && !usual.as_ref().is_ok_and(|own| own.truth == other.truth) {
                return Err(Reason::doubt(
                    "its notation has two readings, which disagree",
                ));
            }
        }
    }

    let link = usual?;
    let mut readings = comparison.sides.iter().flat_map(|side| &side.reading);
    if readings.any(|reading| reading.notation.may_be_list)
        && comparison.relation != Relation::RoundsTo
        && !(is_equation && link.fits())
    {
        return Err(Reason::doubt("its comma may part a list"));
    }
    Ok(link)
}
