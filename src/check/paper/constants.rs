//! Every constant of the paper, derived from the checked proofs and then compared with what the
//! paper prints.

use super::cases::{Case, root};
use super::{GRAPH, PRINTED, Paper, spiral};
use crate::check::proof::configuration::size;
use crate::check::proof::measure::Extreme;
use crate::check::proof::{Checked, Configuration};
use crate::check::recipe::Replay;
use crate::check::report::{NamedPoint, Report};
use crate::compute::real::Real;
use crate::exact::{Enclose, Field, Qcos, Rounding, Surds};
use crate::kernel::Words;
use crate::kernel::plane::{Vector, dot, squared_distance};
use crate::kernel::upper::{PointName, U, W};
use crate::kernel::{Ray, Sector};
use crate::read::claims::{self, Derived, DerivedChain};
use crate::read::expr::{Link, Names, Truth};
use std::path::Path;

const MEASURED: &str = "supremum over the region: multipliers above, a configuration below";
const MOVING: &str = "the same, with the threshold (c-1)/c moving with c";
const AT_WORST: &str = "the case's worst configuration";
const CONES: &str = "the cones";

/// The lemma's neighbours, in the order of their naming.
const V_W: usize = 2;
const V_U: usize = 3;

pub struct Constant {
    pub name: String,
    /// Its name, for a page.
    pub title: Words,
    pub value: Real,
    /// A bound on the spanning ratio rounds in its safe direction.
    pub rounding: Rounding,
    /// The id of the claim that it belongs to.
    pub claim: String,
    pub source: &'static str,
    /// In the configuration that attains it.
    distances: Names,
    pub printed: Vec<Printed>,
    /// Where proofs/paper.claims first compares it.
    pub line: Option<usize>,
}

impl Constant {
    /// Its name in a claims file: `case 4a: least c` is `case_4a_least_c`.
    pub fn id(&self) -> String {
        let words = self.name.split(|c: char| !c.is_ascii_alphanumeric());
        Vec::from_iter(words.filter(|word| !word.is_empty())).join("_")
    }

    pub fn decimal(&self, places: u64) -> String {
        self.value.directed_decimal(places, self.rounding)
    }
}

/// One form in which the paper prints a constant.
pub struct Printed {
    pub text: String,
    pub agrees: bool,
}

pub struct WorstCase {
    pub label: String,
    pub configuration: Vec<NamedPoint>,
}

pub struct Constants {
    pub list: Vec<Constant>,
    pub worst: Vec<WorstCase>,
    /// The paper's statements over ranges.
    pub ranged: Report,
}

impl Constants {
    /// The constants, each beside what proofs/paper.claims prints for it. Nothing if they cannot be
    /// measured.
    pub fn derive(paper: &Paper) -> Option<Self> {
        let mut constants = Self::measure(paper)?;
        let claims = claims::read(
            Path::new(""),
            PRINTED,
            &Names::new(),
            &|id| constants.derived(id),
            &|_, _| Err("the paper cites no file".into()),
        )
        .expect("the bundled claims parse");
        for constant in &mut constants.list {
            let id = constant.id();
            let chains = || claims.derived.iter().filter(|chain| chain.name == id);
            constant.printed = chains().flat_map(printed_forms).collect();
            constant.line = chains().map(|chain| chain.line).next();
        }
        constants.ranged = claims.findings.report();
        constants
            .ranged
            .claims
            .retain(|claim| claim.ranged.is_some());
        Some(constants)
    }

    pub fn derived(&self, id: &str) -> Option<Derived> {
        let constant = self.list.iter().find(|constant| constant.id() == id)?;
        Some(Derived {
            value: constant.value.clone(),
            distances: constant.distances.clone(),
        })
    }

    /// Nothing if a bundled proof fails, or lacks a case that a constant comes from.
    pub fn measure(paper: &Paper) -> Option<Self> {
        let lemma = &paper.lemma;
        let c = lemma.submission()?.claim.gauge.triangle_factor()?;
        let mut all = Derivation {
            lemma,
            c,
            claim: String::new(),
            list: Vec::new(),
            worst: Vec::new(),
            needs: Vec::new(),
        };

        all.theorem_1()?;
        for label in lemma.case_names() {
            all.case(label.as_str())?;
        }
        all.lemma_2()?;
        all.theorem_3()?;
        all.theorem_4(&paper.appendix)?;
        all.lemma_5();
        Some(Self {
            list: all.list,
            worst: all.worst,
            ranged: Report::default(),
        })
    }

    pub fn all_agree(&self) -> bool {
        self.list
            .iter()
            .flat_map(|constant| &constant.printed)
            .all(|printed| printed.agrees)
            && self.ranged.holds()
    }
}

/// Each step is compared with the derived value, so that one wrong step does not spoil the next.
fn printed_forms(
    DerivedChain { chain, texts, .. }: &DerivedChain,
) -> impl Iterator<Item = Printed> {
    chain
        .steps()
        .zip(&texts[1..])
        .map(|((_, link, side), text)| {
            let direct = Link::decide(&chain.sides[0], link.relation, side);
            Printed {
                text: text.clone(),
                agrees: matches!(
                    direct,
                    Ok(Link {
                        truth: Truth::True,
                        ..
                    })
                ),
            }
        })
}

fn distance(p: &Vector, q: &Vector) -> Surds {
    Surds::root(squared_distance(p, q))
}

/// The distances that the paper's chains name. b is the right corner of T(u,w).
fn distances(at: &Configuration) -> Names {
    let points = Vec::from_iter(at.points.iter().map(|point| GRAPH.cartesian(point)));
    let b = GRAPH.cartesian(Sector::of_cone(GRAPH.cone(0)).end().vector());
    [
        ("u_vw", &points[U], V_W),
        ("w_vw", &points[W], V_W),
        ("b_vw", &b, V_W),
        ("w_vu", &points[W], V_U),
    ]
    .into_iter()
    .filter_map(|(name, from, to)| Some((name.to_owned(), distance(from, points.get(to)?).into())))
    .collect()
}

struct Derivation<'a> {
    lemma: &'a Checked,
    c: &'a Qcos,
    /// The claim that new constants belong to.
    claim: String,
    list: Vec<Constant>,
    worst: Vec<WorstCase>,
    /// The least c of each case that needs any.
    needs: Vec<Qcos>,
}

impl Derivation<'_> {
    /// `name` is marked as [`Words`] are.
    fn add_with(
        &mut self,
        name: &str,
        value: Real,
        source: &'static str,
        distances: Names,
    ) -> &mut Constant {
        let index = self.list.len();
        let title = Words::marked(name);
        self.list.push(Constant {
            name: title.to_string().replace('α', "alpha"),
            title,
            value,
            rounding: Rounding::Nearest,
            claim: self.claim.clone(),
            source,
            distances,
            printed: Vec::new(),
            line: None,
        });
        &mut self.list[index]
    }

    fn add(&mut self, name: &str, value: impl Into<Real>, source: &'static str) -> &mut Constant {
        self.add_with(name, value.into(), source, Names::new())
    }

    fn add_extreme(&mut self, name: &str, extreme: &Extreme, source: &'static str) {
        self.add_with(
            name,
            extreme.value.clone().into(),
            source,
            distances(&extreme.at),
        );
    }

    fn theorem_1(&mut self) -> Option<()> {
        self.claim = "theorem-1".into();
        // u stays in one cone of w, so the size is linear in w − u. The claims build it for every
        // alpha from these.
        for (alpha, heading) in [("0", 0), ("pi/10", 1), ("pi/5", 2)] {
            let ray = Ray::along(GRAPH.heading(heading));
            let reverse = size(GRAPH, ray.opposite().vector()) / size(GRAPH, ray.vector());
            self.add(
                &format!("theorem 1: $|T(w,u)|$ at $α =$ `{alpha}`"),
                reverse,
                CONES,
            );
        }

        for label in ["1", "2", "3", "4"] {
            let largest =
                Case::of(self.lemma, label)?.largest_triangle(U.to(PointName::new(V_W)))?;
            self.add_extreme(
                &format!("theorem 1, case {label}: largest $|T(u,v_w)|$"),
                &largest,
                MEASURED,
            );
        }
        Some(())
    }

    fn case(&mut self, label: &str) -> Option<()> {
        self.claim = format!("lemma-2/case-{label}");
        let case = Case::of(self.lemma, label)?;
        let hop = case.largest_hop()?;
        let edges = case.longest_edges()?;
        let least = case.least_c()?;
        self.add_extreme(&format!("case {label}: largest hop"), &hop, MEASURED);
        self.add_extreme(&format!("case {label}: edges"), &edges, MEASURED);

        match label {
            // This case is defined by the threshold that makes it hold, whatever c is.
            "4e-1" => {
                let path = Extreme {
                    value: edges.value + self.c * hop.value,
                    at: hop.at,
                };
                self.add_extreme(
                    "case 4e-1: bound on the path",
                    &path,
                    "its edges, plus c times its largest hop",
                );
            }
            "4e-3" => self.case_4e_3(&least, edges.value)?,
            _ => {
                self.add_extreme(&format!("case {label}: least $c$"), &least, MEASURED);
                self.needs.push(least.value.clone());
            }
        }
        if let "2" | "3" = label {
            self.at_worst(label, &least.at)?;
        }

        self.worst.push(WorstCase {
            label: label.into(),
            configuration: least.at.named(&case.region.names),
        });
        Some(())
    }

    /// Its region moves with c, so its least c is a root.
    fn case_4e_3(&mut self, held: &Extreme, edges: Qcos) -> Option<()> {
        let allowed = root("4e-3", self.c, |case, c| case.hop_overrun(c))?;
        let least = root("4e-3", self.c, |case, c| case.overrun(c))?;
        self.add_extreme("case 4e-3: $c$ that allows induction", &allowed, MOVING);
        self.add_extreme("case 4e-3: least $c$", &least, MOVING);
        self.add_extreme(
            "case 4e-3: least $c$ with the threshold held",
            held,
            MEASURED,
        );
        self.needs.push(least.value);

        let in_4e_2 = Case::of(self.lemma, "4e-2")?.longest_edges()?.value;
        self.add("case 4e: both edges", edges.max(in_4e_2), MEASURED);
        Some(())
    }

    /// The paper's chains for cases 2 and 3 are about one configuration.
    fn at_worst(&mut self, label: &str, at: &Configuration) -> Option<()> {
        let v_w = PointName::new(V_W);
        let hop = size(GRAPH, &at.vector(U.to(v_w)));
        let edge = GRAPH
            .squared_length(&at.vector(W.to(v_w)))
            .sqrt_in(GRAPH.count())?;
        let path = edge + self.c * &hop;

        for (what, value) in [("hop", hop), ("path", path)] {
            let name = format!("case {label}: {what} at the worst configuration");
            self.add_extreme(
                &name,
                &Extreme {
                    value,
                    at: at.clone(),
                },
                AT_WORST,
            );
        }
        Some(())
    }

    /// c follows from the cases, and is listed before everything.
    fn lemma_2(&mut self) -> Option<()> {
        self.claim = "lemma-2".into();
        let c = self.needs.iter().max()?.clone();
        self.add("$c$", c, "the largest of the cases' least c");
        self.list.rotate_right(1);
        Some(())
    }

    fn theorem_3(&mut self) -> Option<()> {
        self.claim = "theorem-3".into();
        let slanted = Ray::along(GRAPH.heading(1)).vector();
        let length = Surds::root(GRAPH.squared_length(slanted) / size(GRAPH, slanted).squared());
        self.add("theorem 3: $|uw|$ at $α =$ `pi/10`", length, CONES);

        let bound = self.lemma.theorem()?.ratio();
        let source = "the kernel, from the gauge of Lemma 2";
        self.add("upper bound", bound.exact().clone(), source)
            .rounding = bound.rounding();
        Some(())
    }

    fn theorem_4(&mut self, appendix: &Replay) -> Option<()> {
        self.claim = "theorem-4".into();
        // The paper lists the edges from the far end.
        for (number, edge) in (1..).zip(appendix.rows.last()?.path.windows(2).rev()) {
            let length = distance(
                &appendix.points[edge[0]].limit,
                &appendix.points[edge[1]].limit,
            );
            self.add(
                &format!("lower bound: edge {number}"),
                length,
                "the appendix's last path at ε = 0",
            );
        }

        let bound = appendix.outcome.bound.as_ref()?;
        let source = "the kernel, from the appendix's last row";
        self.add("lower bound", bound.exact().clone(), source)
            .rounding = bound.rounding();
        Some(())
    }

    fn lemma_5(&mut self) {
        self.claim = "lemma-5".into();
        let corner = spiral::spiral().main.limit;
        let next = GRAPH.cone(1).bisector().rotate(&corner);
        let step = distance(&corner, &next).over_root(&dot(&corner, &corner));
        self.add("routing step", step, "the limit of the spiral");
    }
}
