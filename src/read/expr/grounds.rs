//! Which names rest on a cited file, and which way each must be rounded to stay a bound.

use super::citation::{Citation, Citations, Grounds};
use super::syntax::{Expression, Shape};
use super::{Names, lexer, side};
use crate::compute::real::Real;
use crate::exact::{Rounding, power_of_ten};
use std::cmp::Ordering::{Equal, Greater, Less};
use std::sync::Arc;

/// A bound is weakened by one unit in this decimal place, to see which way a value then moves.
const WEAKENING_PLACE: i64 = 30;

impl Names {
    /// Lets expressions use the bound from a file.
    pub fn cite(&mut self, citation: &Arc<Citation>) {
        self.define(citation.name(), citation.value.clone());
        let grounds = Grounds {
            citations: vec![citation.clone()],
            rounding: citation.rounding(),
        };
        self.grounds.insert(citation.name(), grounds);
    }

    /// Each name in a text that rests on a cited file.
    fn grounded_in(&self, text: &str) -> Vec<(&String, &Grounds)> {
        if self.grounds.is_empty() {
            return Vec::new();
        }
        let used = lexer::used_names(text, self);
        Vec::from_iter(
            used.iter()
                .filter_map(|name| self.grounds.get_key_value(name)),
        )
    }

    /// The files that a text rests on, directly or through its names.
    pub fn citations_in(&self, text: &str) -> Citations {
        self.citations_of(text, [])
    }

    /// The files that a text and some trees rest on.
    pub fn citations_of<'a>(
        &self,
        text: &str,
        trees: impl IntoIterator<Item = &'a Expression>,
    ) -> Citations {
        let in_text = self.grounded_in(text).into_iter().map(|(_, own)| own);
        let nodes = trees.into_iter().flat_map(Expression::nodes);
        let in_trees = nodes.filter_map(|node| match &node.kind {
            Shape::Name(name) | Shape::Apply(name, _) => self.grounds.get(name),
            _ => None,
        });
        let mut all = Citations::new();
        for citation in in_trees.chain(in_text).flat_map(|own| &own.citations) {
            if !all.iter().any(|known| known.path == citation.path) {
                all.push(citation.clone());
            }
        }
        all
    }

    /// The way in which the value of a formula moves when one bound in it is weakened.
    fn drift(&self, formula: &str, value: &Real, name: &str, bound: Rounding) -> Option<Rounding> {
        let step = Real::from(power_of_ten(-WEAKENING_PLACE));
        let weaker = match bound {
            Rounding::Up => self.get(name)?.plus(&step),
            Rounding::Down => self.get(name)?.minus(&step),
            Rounding::Nearest => return None,
        };
        let mut names = self.clone();
        names.define(name, weaker);
        match side(formula, &names).ok()?.value.compare(value).ok()? {
            Greater => Some(Rounding::Up),
            Less => Some(Rounding::Down),
            Equal => None,
        }
    }

    /// What a definition rests on, if anything. A function has no `value`. The safe side of a value
    /// is the one that it moves to when any bound in it is weakened, as `upper - lower` moves up.
    pub(super) fn grounds_of(&self, formula: &str, value: Option<&Real>) -> Option<Grounds> {
        let used = self.grounded_in(formula);
        let mut drifts =
            (used.iter()).map(|(name, own)| self.drift(formula, value?, name, own.rounding));
        let rounding = match drifts.next()? {
            Some(first) if drifts.all(|drift| drift == Some(first)) => first,
            _ => Rounding::Nearest,
        };
        Some(Grounds {
            citations: self.citations_in(formula),
            rounding,
        })
    }
}
