//! Judges one claim in its context: first as it stands, and then with what the prose says of its names.

use super::comments::locate;
use super::comparison::{Comparison, Verdict};
use super::context::bindings::Bindings;
use super::context::definitions::{Given, MOST_NODES};
use super::context::tables::Column;
use super::context::{Claim, Clause, Trust};
use super::hints::{CONGRUENCE, has_loose_e};
use super::lexer::Convention;
use super::reason::{Judged, Reason};
use super::sides::Written;
use super::steps::Step;
use super::{constants, hints};
use crate::exact::Rational;
use crate::read::expr::syntax::Expression;
use crate::read::expr::{Link, Relation, Side, Truth, on_one_line};
use crate::read::findings::{Finding, Skipped};
use std::path::PathBuf;
use std::sync::Arc;

/// In a column of decimals, one row may be wrong, or else one in this many.
const ROWS_TO_A_SLIP: usize = 3;

pub type Outcome = Result<Finding, Skipped>;

/// Why no relation of a chain is judged. What is in doubt in one side may be the notation of all.
pub fn doubt_of_chain(clause: &Clause) -> Option<Reason> {
    let Clause { sides, signs, .. } = clause;
    if clause.is_enclosed {
        return Some(Reason::no_claim("it stands inside brackets, text or cases"));
    }
    let mut unread = sides.iter().filter_map(|side| side.reading.as_ref().err());
    if let Some(doubt) = unread.find(|reason| reason.is_doubt()) {
        return Some(doubt.clone());
    }
    // As in `2π ≤ 6.1 < 2π`.
    let is_circle = matches!(&sides[..], [first, _, .., last] if first.reading.is_ok() && first.text == last.text)
        && signs.iter().any(|sign| sign.relation.is_strict());
    is_circle.then(|| Reason::no_claim("its chain shows a contradiction"))
}

/// Numbers with a unit on one side only can be compared if the other side works the value out.
fn have_like_units(sides: [&Written; 2], relation: Relation) -> bool {
    match sides.map(|side| side.unit.as_ref()) {
        [Some(left), Some(right)] => left == right,
        [None, None] => true,
        [left, _] => relation.is_equation() && !sides[usize::from(left.is_some())].is_number(),
    }
}

/// Why a verdict that is trusted only so far is withheld.
fn withheld<'a>(trust: &'a Trust, claim: &Claim, link: &Link) -> Option<&'a str> {
    match trust {
        Trust::IfTrue(why) if link.truth != Truth::True => Some(why),
        Trust::IfFitting(why) if !(link.fits() && claim.is_telling()) => Some(why),
        _ => None,
    }
}

/// Whether the sides of a false equation are congruent modulo a number that is named nearby. A true
/// equation is true modulo anything.
fn is_congruence(trees: [&Expression; 2], comparison: &Comparison, claim: &Claim) -> bool {
    let [Ok(left), Ok(right)] = trees.map(|tree| Side::of(tree, &comparison.scope.names)) else {
        return false;
    };
    let gap = left.value.minus(&right.value);
    let divides = |&modulus: &u64| {
        gap.over(&Rational::from(modulus).into())
            .is_ok_and(|quotient| quotient.is_whole())
    };
    gap.is_whole() && claim.sentence.moduli().iter().any(divides)
}

/// Decides a claim, with the meanings that the comparison gives its names.
fn compare(comparison: &Comparison, claim: &Claim) -> Judged<Verdict> {
    let Comparison {
        sides,
        relation,
        scope,
        ..
    } = *comparison;
    let readings = &comparison.read(Convention::Usual)?;
    if !have_like_units(sides, relation) {
        return Err(Reason::doubt("its sides may be in different units"));
    }
    let trees = readings.each_ref().map(|reading| &reading.tree);
    let unknowns = Vec::from_iter(trees.iter().flat_map(|tree| scope.unknowns(tree)));
    if !unknowns.is_empty() {
        return Step {
            comparison,
            readings,
            unknowns,
        }
        .judge();
    }
    if let Some(doubt) = hints::doubt(sides, readings, relation, scope) {
        return Err(doubt);
    }
    let has_unit = sides.iter().any(|side| side.unit.is_some()) || claim.sentence.has_unit_after();
    let link = constants::judge(comparison, has_unit)?;
    if link.truth == Truth::False
        && relation == Relation::Equal
        && is_congruence(trees, comparison, claim)
    {
        return Err(Reason::doubt(CONGRUENCE));
    }
    Ok(link.into())
}

pub struct Referee<'a> {
    pub bindings: &'a Bindings<'a>,
    /// Those of the source, by their numbers.
    pub files: &'a [PathBuf],
}

impl Referee<'_> {
    /// `where c = 2 (line 3)`.
    fn remark(&self, given: &Given) -> String {
        let parts =
            given
                .shown
                .iter()
                .map(|(text, token)| match token.file == given.claim.token.file {
                    true => format!("{text} (line {})", token.line),
                    false => format!("{text} ({})", locate(token, self.files)),
                });
        format!("where {}", Vec::from_iter(parts).join(" and "))
    }

    /// Decides a claim that was skipped for its free variables, as `skipped` says.
    fn with_prose(
        &self,
        plain: &Comparison,
        claim: &Claim,
        mut skipped: Reason,
    ) -> Judged<Verdict> {
        let written = Vec::from_iter(claim.sides.iter().filter_map(|side| side.tree()));
        // `m = 300,100` gives m two values in turn, and `a < b` is a condition on them.
        let mut readings = claim.sides.iter().flat_map(|side| &side.reading);
        if readings.any(|own| own.notation.may_be_list || own.tree.nodes().count() > MOST_NODES)
            || claim.sides.iter().all(|side| side.name().is_some())
        {
            return Err(skipped);
        }
        let mut given = Given::new(self.bindings, claim);
        let mut trees = Vec::from_iter(written.iter().map(|tree| given.resolved(tree)));
        if let Trust::IfFitting(why) = &given.trust
            && !claim.is_telling()
        {
            skipped = skipped.adding(why);
            given = Given::new(self.bindings, claim);
            trees = written.into_iter().cloned().collect();
        }

        let has_unknowns = (trees.iter()).any(|tree| plain.scope.unknowns(tree).next().is_some());
        // With other variables about, e is as likely to count edges.
        if has_unknowns && trees.iter().any(has_loose_e) {
            return Err(skipped);
        }
        let ranges = given.ranges(&trees);
        if given.values.is_empty() && ranges.is_none() {
            return Err(skipped);
        }
        let comparison = Comparison {
            values: &given.values,
            ranges: ranges.as_ref().unwrap_or(plain.ranges),
            ..*plain
        };
        let mut verdict =
            compare(&comparison, claim).map_err(|other| match other.unknowns.is_empty() {
                true => {
                    skipped
                        .clone()
                        .adding(&format!("{}, {}", self.remark(&given), other.detail))
                }
                false => skipped.clone(),
            })?;
        // An author leaves out the points at which a side has no value.
        if let Some((_, ranged)) = verdict.ranged.as_ref().filter(|_| ranges.is_some())
            && ranged.values.is_none()
        {
            given.weaken(Trust::IfTrue(
                "a side may have no value in a part of the range".into(),
            ));
        }
        if let Some(why) = withheld(&given.trust, claim, &verdict.link) {
            return Err(skipped.adding(why));
        }
        verdict.link.add_note(&self.remark(&given));
        verdict.used = trees;
        Ok(verdict)
    }

    /// Decides a claim, or says why it is skipped.
    fn judge(&self, claim: &Claim) -> Judged<Verdict> {
        let clause = &self.bindings.source.clauses[claim.clause];
        let scope = clause.scope;
        if scope.is_skipped {
            return Err(Reason::by_request());
        }
        let sides = claim.sides.each_ref().map(|side| &**side);
        let plain = Comparison {
            sides,
            relation: claim.relation,
            scope,
            values: &[],
            ranges: &scope.ranges,
        };
        let verdict = match compare(&plain, claim) {
            Err(skipped) if !skipped.unknowns.is_empty() => {
                self.with_prose(&plain, claim, skipped)?
            }
            judged => judged?,
        };

        let doubt = (clause.doubt_of_formula.clone())
            .or_else(|| claim.sentence.doubt(claim.relation, claim.has_decimal()))
            .or_else(|| withheld(&claim.trust, claim, &verdict.link).map(Reason::doubt));
        match doubt {
            Some(doubt) => Err(doubt),
            None => Ok(verdict),
        }
    }

    /// What the report lists for a claim. `doubt` is why it is not even to be judged.
    pub fn outcome(&self, claim: &Claim, doubt: Option<Reason>) -> Outcome {
        let [left, right] = &claim.sides;
        let location = locate(claim.token, self.files);
        let text = format!("{} {} {}", left.text, claim.relation.symbol(), right.text);
        let judged = match doubt {
            Some(doubt) => Err(doubt),
            None => self.judge(claim),
        };
        let Verdict { link, ranged, used } = judged.map_err(|reason| Skipped {
            location: location.clone(),
            text: text.clone(),
            reason: reason.detail,
            kind: reason.kind,
            unknowns: reason.unknowns,
        })?;

        let scope = self.bindings.source.clauses[claim.clause].scope;
        let trees = left.tree().into_iter().chain(right.tree()).chain(&used);
        let citations = scope.names.citations_of(&scope.ranges.text, trees);
        let text = match &ranged {
            Some((ranges, _)) => format!("for {}: {text}", on_one_line(ranges)),
            None => text,
        };
        let finding = Finding {
            ranged: ranged.map(|(_, claim)| Arc::from(claim)),
            is_lenient: true,
            ..Finding::new(location, text, link)
        };
        Ok(finding.resting_on(citations))
    }

    /// The verdicts on a column's rows, each with its clause, if they bear out that it holds the decimals of the formulas.
    pub fn findings_of_column(&self, column: &Column) -> Vec<(usize, Finding)> {
        let mut findings = Vec::new();
        let (mut wrong, mut is_shown) = (0, false);
        for claim in &column.claims {
            if let Ok(finding) = self.outcome(claim, None) {
                wrong += usize::from(!finding.link.fits());
                is_shown |= finding.link.fits() && claim.is_telling();
                findings.push((claim.clause, finding));
            }
        }
        let is_mostly_right = wrong <= 1.max(findings.len() / ROWS_TO_A_SLIP);
        if !is_mostly_right || !(is_shown || column.is_announced) {
            findings.clear();
        }
        findings
    }
}
