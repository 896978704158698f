//! Every constant of the paper, derived from the checked proofs and then compared with what the paper prints.

use super::cases::{Case, root};
use super::{Paper, printed, spiral};
use crate::exact::{Field, K, Q5, RootSum, round_to_places};
use crate::expr::{self, Names};
use crate::expr::{Decimal, Real};
use crate::kernel::cones::{Point, dot, offset, ray, rotate, squared_length};
use crate::kernel::{U, W};
use crate::proof::Configuration;
use crate::proof::configuration::size;
use crate::proof::measure::Extreme;
use crate::report::NamedPoint;

pub struct Constant {
    pub name: String,
    pub value: Real,
    /// The id of the claim that it belongs to.
    pub claim: String,
    pub source: &'static str,
    /// Each form that the paper prints, and whether it agrees.
    pub printed: Vec<(&'static str, bool)>,
}

pub struct Constants {
    pub list: Vec<Constant>,
    /// Each case's worst configuration.
    pub worst: Vec<(String, Vec<NamedPoint>)>,
    c: Q5,
}

const MEASURED: &str = "supremum over the region: multipliers above, a configuration below";
const MOVING: &str = "the same, with the threshold (c-1)/c moving with c";
const AT_WORST: &str = "the case's worst configuration";

fn distance(p: &Point, q: &Point) -> RootSum {
    RootSum::root(dot(&offset(p, q), &offset(p, q)))
}

/// The distances that the paper's chains name. b is the right corner of T(u,w).
fn distances(at: &Configuration) -> Names {
    let points = at.cartesian();
    let b = crate::kernel::cones::cartesian(ray(36));
    let pairs = [
        ("u_vw", &points[U], 2),
        ("w_vw", &points[W], 2),
        ("b_vw", &b, 2),
        ("w_vu", &points[W], 3),
    ];
    pairs
        .into_iter()
        .filter_map(|(name, from, to)| {
            Some((name.to_owned(), distance(from, points.get(to)?).into()))
        })
        .collect()
}

impl Constants {
    /// Nothing if a bundled proof fails, or lacks a case that a constant comes from.
    pub fn derive(paper: &Paper) -> Option<Self> {
        let (claim, _) = paper.lemma.submitted.as_ref()?;
        let mut all = Self {
            list: vec![],
            worst: vec![],
            c: claim.gauge.corners()[0].1.clone(),
        };
        all.theorem_1(paper)?;
        let needs: Vec<_> = paper
            .lemma
            .cases
            .iter()
            .map(|(label, _)| all.case(paper, label))
            .collect::<Option<_>>()?;
        all.add(
            "c",
            needs.into_iter().flatten().max()?,
            "lemma-2",
            "the largest of the cases' least c",
            None,
        );
        all.list.rotate_right(1);
        let slanted = ray(18);
        all.add(
            "theorem 3: |uw| at alpha = pi/10",
            RootSum::root((squared_length(slanted) / size(slanted).squared()).into()),
            "theorem-3",
            "the cones",
            None,
        );
        all.add(
            "upper bound",
            paper.lemma.theorem.as_ref()?.ratio().clone(),
            "theorem-3",
            "the kernel, from the gauge of Lemma 2",
            None,
        );
        let (bound, path) = (
            paper.appendix.outcome.bound.as_ref()?,
            &paper.appendix.rows.last()?.path,
        );
        let limit = |i: usize| &paper.appendix.points[path[i]].limit;
        for (number, i) in (1..).zip((1..path.len()).rev()) {
            all.add(
                &format!("lower bound: edge {number}"),
                distance(limit(i), limit(i - 1)),
                "theorem-4",
                "the appendix's last path at ε = 0",
                None,
            );
        }
        all.add(
            "lower bound",
            bound.exact().clone(),
            "theorem-4",
            "the kernel, from the appendix's last row",
            None,
        );
        let corner = &spiral::spiral().main.limit;
        all.add(
            "routing step",
            distance(corner, &rotate(corner, 4)).over_root(&dot(corner, corner)),
            "lemma-5",
            "the limit of the spiral",
            None,
        );
        Some(all)
    }

    fn add(
        &mut self,
        name: &str,
        value: impl Into<Real>,
        claim: &str,
        source: &'static str,
        at: Option<&Configuration>,
    ) {
        let (value, mut names) = (value.into(), at.map(distances).unwrap_or_default());
        names.extend([
            ("c".to_owned(), self.c.clone().into()),
            ("derived".to_owned(), value.clone()),
        ]);
        let agrees =
            |step: &str| match Decimal::parse(step).filter(|decimal| decimal.places() > 0) {
                Some(decimal) => {
                    decimal.value() == Ok(round_to_places(&value, decimal.places() as u64))
                }
                None => expr::chain(&format!("derived = {step}"), &names)
                    .is_ok_and(|chain| chain.holds()),
            };
        let printed = printed::steps(name)
            .iter()
            .map(|&step| (step, agrees(step)))
            .collect();
        self.list.push(Constant {
            name: name.into(),
            value,
            claim: claim.into(),
            source,
            printed,
        });
    }

    fn theorem_1(&mut self, paper: &Paper) -> Option<()> {
        // Both sides of the paper's formula are linear in w − u, so these directions settle it for every alpha.
        for (alpha, r) in [("0", 0), ("pi/10", 18), ("pi/5", 36)] {
            self.add(
                &format!("theorem 1: |T(w,u)| at alpha = {alpha}"),
                size(ray(r + 180)) / size(ray(r)),
                "theorem-1",
                "the cones",
                None,
            );
        }
        for label in ["1", "2", "3", "4"] {
            let largest = Case::of(&paper.lemma, label)?.largest_triangle((U, 2))?;
            self.add(
                &format!("theorem 1, case {label}: largest |T(u,v_w)|"),
                largest.value,
                "theorem-1",
                MEASURED,
                Some(&largest.at),
            );
        }
        Some(())
    }

    /// Adds a case's constants, and returns the least c that it needs, if it needs any.
    fn case(&mut self, paper: &Paper, label: &str) -> Option<Option<Q5>> {
        let (case, claim, c) = (
            Case::of(&paper.lemma, label)?,
            format!("lemma-2/case-{label}"),
            self.c.clone(),
        );
        let (hop, edges, least) = (case.largest_hop()?, case.longest_edges()?, case.least_c()?);
        let mut add = |what: &str, value: &Q5, source, at: &Configuration| {
            self.add(
                &format!("case {label}: {what}"),
                value.clone(),
                &claim,
                source,
                Some(at),
            )
        };
        add("largest hop", &hop.value, MEASURED, &hop.at);
        add("edges", &edges.value, MEASURED, &edges.at);
        let need = match label {
            // This case is defined by the threshold that makes it hold, whatever c is.
            "4e-1" => {
                add(
                    "bound on the path",
                    &(&edges.value + &c * &hop.value),
                    "its edges, plus c times its largest hop",
                    &hop.at,
                );
                None
            }
            "4e-3" => {
                let shrinks = |case: &Case, c: &Q5| {
                    case.largest_hop().map(|hop| Extreme {
                        value: c * (hop.value - Q5::from(1)),
                        at: hop.at,
                    })
                };
                let (allowed, moving) = (
                    root(label, &c, shrinks)?,
                    root(label, &c, |case, c| case.excess(c))?,
                );
                add(
                    "c that allows induction",
                    &allowed.value,
                    MOVING,
                    &allowed.at,
                );
                add("least c", &moving.value, MOVING, &moving.at);
                add(
                    "least c with the threshold held",
                    &least.value,
                    MEASURED,
                    &least.at,
                );
                let both = edges
                    .value
                    .max(Case::of(&paper.lemma, "4e-2")?.longest_edges()?.value);
                self.add("case 4e: both edges", both, &claim, MEASURED, None);
                Some(moving.value)
            }
            _ => {
                add("least c", &least.value, MEASURED, &least.at);
                if let "2" | "3" = label {
                    let (hop, edge) = (
                        size(&least.at.vector((U, 2))),
                        K::from(squared_length(&least.at.vector((W, 2))))
                            .sqrt()?
                            .in_base()?
                            .clone(),
                    );
                    add("hop at the worst configuration", &hop, AT_WORST, &least.at);
                    add(
                        "path at the worst configuration",
                        &(edge + &c * &hop),
                        AT_WORST,
                        &least.at,
                    );
                }
                Some(least.value)
            }
        };
        self.worst.push((
            label.to_owned(),
            case.region
                .names
                .iter()
                .cloned()
                .zip(least.at.cartesian())
                .map(|(name, at)| NamedPoint { name, at })
                .collect(),
        ));
        Some(need)
    }
}
