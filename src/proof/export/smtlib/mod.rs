//! A proof's obligations as SMT-LIB 2, for a second opinion. Each script is `unsat` if the proof is right.
//! The scripts state geometry and hold no multipliers.

mod terms;

use crate::exact::{Field, Q5};
use crate::kernel::cones::{Sector, along, ray};
use crate::kernel::{Fact, Gauge, Leg, Name, Proof, Rule, State, Step, Symmetry, U, W};
use crate::proof::Checked;
use crate::proof::configuration::pairs;
use crate::proof::remainder::is_implied;
use crate::proof::syntax::fact_text;
use std::collections::BTreeSet;
use terms::{
    BRACKET, all, apply, clockwise_from, dot, form, free_point, number, points, script, sides,
};

/// w is in the sector of u.
fn within(sector: Sector) -> String {
    let [low, high] = sides(sector, U, W);
    format!(
        "({} (>= {low} 0) (>= {high} 0))",
        if sector.width() <= 180 { "and" } else { "or" }
    )
}

struct Writer<'a> {
    checked: &'a Checked,
    gauge: &'a Gauge,
    scripts: Vec<(String, String)>,
    /// The linear bounds used: whether on length and not on Φ, and on which sector.
    chords: BTreeSet<(bool, Sector)>,
    covers: BTreeSet<String>,
}

/// File names and scripts. A script that another already states word for word is left out.
pub fn obligations(checked: &Checked) -> Vec<(String, String)> {
    let Some((claim, proof)) = &checked.submitted else {
        return vec![];
    };
    let mut writer = Writer {
        checked,
        gauge: &claim.gauge,
        scripts: vec![],
        chords: BTreeSet::new(),
        covers: BTreeSet::new(),
    };
    writer.symmetry(proof);
    writer.visit(&proof.root, &State::start(proof.wedge));
    writer.definitions(proof);
    writer.scripts
}

impl Writer<'_> {
    fn add(&mut self, kind: &str, title: &str, body: &str) {
        self.scripts.push((
            format!(
                "{}-{:05}-{kind}.smt2",
                self.checked.name,
                self.scripts.len() + 1
            ),
            script(title, body),
        ));
    }

    fn cover(
        &mut self,
        title: &str,
        points: usize,
        known: &str,
        branches: impl IntoIterator<Item = String>,
    ) {
        let body = format!(
            "{}(assert {known})\n(assert (not {}))\n",
            (1..points).map(free_point).collect::<String>(),
            all("or", "false", branches)
        );
        if self.covers.insert(body.clone()) {
            self.add("coverage", title, &body);
        }
    }

    fn symmetry(&mut self, proof: &Proof) {
        let mut images = vec![proof.wedge];
        let image = |sector: Sector, symmetry: Symmetry| {
            let start = symmetry.ray(if symmetry == Symmetry::Reflection {
                sector.end()
            } else {
                sector.start()
            });
            Sector::new(start, start + sector.width())
        };
        while let Some(new) = images
            .iter()
            .flat_map(|&sector| proof.symmetries.iter().map(move |&s| image(sector, s)))
            .find(|new| !images.contains(new))
        {
            images.push(new);
        }
        self.cover(
            "The images of the wedge cover every direction.",
            2,
            "true",
            images.into_iter().map(within),
        );
    }

    fn visit(&mut self, step: &Step, state: &State) {
        let mut next = Vec::new();
        let line = step.tag;
        // A rule that does not apply has no branches, and the kernel has reported it.
        let _ = step.rule.branches(state, &mut next);
        match &step.rule {
            Rule::Split { from, to, branches } => {
                let known = within(state.sector(*from, *to).unwrap_or(Sector::WHOLE));
                self.cover(
                    &format!("The branches on line {line} cover their sector."),
                    2,
                    &known,
                    branches.iter().map(|(sector, _)| within(*sector)),
                );
            }
            Rule::Sign { form: f, .. } => {
                let branches = [format!("(> {} 0)", form(f)), format!("(<= {} 0)", form(f))];
                self.cover(
                    &format!("The branches on line {line} cover everything."),
                    state.points(),
                    "true",
                    branches,
                );
            }
            Rule::Refute(terms) => self.leaf(line, state, terms),
            Rule::Open => self.leaf(line, state, &[]),
            _ => {}
        }
        next.iter()
            .for_each(|(step, state)| self.visit(step, state));
    }

    /// A closed leaf states only the facts that it needs, which keeps the solver quick; any other states them all.
    fn leaf(&mut self, line: usize, state: &State, terms: &[(Q5, Fact)]) {
        let is_closed = state.refute(terms, self.gauge).is_ok();
        let cited = terms.iter().filter(|(multiplier, fact)| {
            if is_closed {
                !multiplier.is_zero()
            } else {
                matches!(fact, Fact::Path(_))
            }
        });
        let mut facts: Vec<_> = if is_closed { vec![] } else { state.facts() };
        facts.extend(cited.map(|(_, fact)| fact.clone()));
        // Many points are too much for nonlinear reasoning. Rational multipliers survive a bracketed r; the others
        // are in tight leaves, which need r itself but cite few facts.
        let is_rough = |(multiplier, fact): &(Q5, Fact)| {
            multiplier.in_base().is_some() || is_implied(state, fact)
        };
        let is_linear = is_closed && state.points() > 4 && terms.iter().all(is_rough);
        facts.retain(|fact| {
            !is_linear || matches!(fact, Fact::Apart(..)) || !is_implied(state, fact)
        });
        let declared: String = if is_linear {
            points(state)
        } else {
            (1..state.points()).map(free_point).collect()
        };
        let names: Vec<_> = (0..state.points()).map(|p| format!("p{p}")).collect();
        let body: String = facts
            .iter()
            .filter_map(|fact| Some((fact, self.fact(state, fact)?)))
            .map(|(fact, text)| format!("; {}\n(assert {text})\n", fact_text(fact, &names)))
            .collect();
        let label = self.checked.label_at(line).map_or("leaf".into(), |label| {
            format!("{}{}", if label.is_case { "case-" } else { "" }, label.name)
        });
        self.add(
            &label,
            &format!("No configuration is left on line {line}."),
            &(declared + &body),
        );
    }

    fn fact(&mut self, state: &State, fact: &Fact) -> Option<String> {
        let side = |p: Name, q: Name| Some(sides(state.sector(p, q).ok()?, p, q));
        Some(match *fact {
            Fact::Apart(p, q) => side(p, q).map(|[low, high]| format!("(> (+ {low} {high}) 0)"))?,
            Fact::Low(p, q) => format!("(>= {} 0)", side(p, q)?[0]),
            Fact::High(p, q) => format!("(>= {} 0)", side(p, q)?[1]),
            Fact::Ahead(p, q, cone) => format!("(>= {} 0)", apply(&along(cone), p, q)),
            Fact::Sign(_) => state.fact(fact, self.gauge).ok().map(|(f, strict)| {
                format!("({} {} 0)", if strict { ">" } else { ">=" }, form(&f))
            })?,
            Fact::Path(ref legs) => {
                let costs: Vec<_> = pairs(legs)
                    .map(|(leg, pair)| self.cost(state, leg, pair))
                    .collect::<Option<_>>()?;
                let has_edge = pairs(legs)
                    .any(|(leg, (p, q))| matches!(leg, Leg::Edge(_)) && state.differ(p, q));
                let allowed = apply(self.gauge.side(state.sector(U, W).ok()?.start()), U, W);
                format!(
                    "({} {}\n  {allowed})",
                    if has_edge { ">" } else { ">=" },
                    all("+", "0", costs)
                )
            }
        })
    }

    /// A linear bound on a leg, or Φ itself as a maximum when its direction is unknown.
    fn cost(&mut self, state: &State, leg: Leg, (p, q): (Name, Name)) -> Option<String> {
        let (sector, is_edge) = (
            state.leg_sector(leg, p, q).ok()?,
            matches!(leg, Leg::Edge(_)),
        );
        let Ok(chord) = if is_edge {
            Gauge::lengths()
        } else {
            self.gauge.chords()
        }
        .over(sector) else {
            let sides = self
                .gauge
                .corners()
                .iter()
                .map(|(r, _)| apply(self.gauge.side(*r), p, q));
            return sides.reduce(|a, b| format!("(let ((a {a}) (b {b})) (ite (> a b) a b))"));
        };
        self.chords.insert((is_edge, sector));
        Some(apply(chord, p, q))
    }

    /// The constants in the other scripts are what they are meant to be.
    fn definitions(&mut self, proof: &Proof) {
        let (cos, sin_squared) = ("(/ (+ 1 r) 4)", "(/ (- 5 r) 8)");
        let mut facts = vec![
            format!("(= 0 {})", number(&ray(0)[0])),
            format!("(= 1 {})", number(&ray(0)[1])),
        ];
        facts.push(format!("(< {} r {})", BRACKET[0], BRACKET[1]));
        for r in (0..360).step_by(36) {
            let ([x, y], [next_x, next_y]) = (
                ray(r).each_ref().map(number),
                ray(r + 36).each_ref().map(number),
            );
            facts.push(format!(
                "(and (= {next_x} (+ (* {cos} {x}) {y})) (= {next_y} (- (* {cos} {y}) (* {sin_squared} {x}))))"
            ));
            let [along_x, along_y] = along(r / 72).each_ref().map(number);
            facts.extend(
                (r % 72 == 0).then(|| {
                    format!("(and (= {along_x} (* {sin_squared} {x})) (= {along_y} {y}))")
                }),
            );
        }
        let value = |r: usize| number(self.gauge.chords().value(r));
        for r in 0..360 {
            let side = self.gauge.side(r);
            facts.push(format!("(> {} 0)", dot(&clockwise_from(r), ray(r + 1))));
            facts.extend(
                [(r, "="), (r + 1, "="), (r + 2, "<=")].map(|(k, relation)| {
                    format!("({relation} {} {})", dot(side, ray(k)), value(k))
                }),
            );
            facts.extend(
                proof
                    .symmetries
                    .iter()
                    .map(|symmetry| format!("(= {} {})", value(r), value(symmetry.ray(r)))),
            );
        }
        for &(is_edge, sector) in &self.chords {
            let Ok(chord) = if is_edge {
                Gauge::lengths()
            } else {
                self.gauge.chords()
            }
            .over(sector) else {
                continue;
            };
            facts.extend([sector.start(), sector.end()].map(|r| {
                let (bound, [x, y]) = (dot(chord, ray(r)), ray(r).each_ref().map(number));
                if is_edge {
                    format!("(and (> {bound} 0) (>= (* {bound} {bound}) (+ (* {sin_squared} {x} {x}) (* {y} {y}))))")
                } else {
                    format!("(>= {bound} {})", value(r))
                }
            }));
        }
        let title = "Rays turn by 36 degrees, the polygon is convex and symmetric, and each linear bound holds on both sides of its sector.";
        for part in facts.chunks(400) {
            self.add(
                "definitions",
                title,
                &format!("(assert (not {}))\n", all("and", "true", part.to_vec())),
            );
        }
    }
}

/// Whether [`obligations`] could have given a file this name.
pub fn is_obligation_of(claim: &str, file: &str) -> bool {
    let number = file
        .strip_prefix(claim)
        .and_then(|rest| rest.strip_prefix('-')?.split_once('-'));
    number.is_some_and(|(number, rest)| {
        number.len() >= 5 && number.bytes().all(|b| b.is_ascii_digit()) && rest.ends_with(".smt2")
    })
}
