//! The dual simplex method in floats, for a program that gains constraints while it is solved.
//!
//! The search for proofs solves millions of small programs, and adds each path only once the optimum
//! breaks it. This goes on from the last basis, where [`super::simplex`] would start again.

/// A smaller pivot is not taken.
const LEAST_PIVOT: f64 = 1e-7;
/// How far below zero a multiplier may go, so that a larger pivot can be chosen.
const SLACK: f64 = 1e-13;
/// A smaller multiplier counts as zero.
const LEAST_MULTIPLIER: f64 = 1e-9;
/// After this many, floats are taken to have lost their way.
const MOST_PIVOTS: usize = 1500;

/// `Σ factor·variable ≥ least`, by the place of its terms in one list.
struct Constraint {
    terms: std::ops::Range<usize>,
    least: f64,
}

pub enum Stop {
    Optimal,
    /// These constraints keep the last variable below the floor, or cannot hold at all.
    Below(Vec<usize>),
    Lost,
}

pub struct Dual {
    terms: Vec<(usize, f64)>,
    constraints: Vec<Constraint>,
    point: Vec<f64>,
    /// The constraints that meet at the point. Nothing stands for a side of the first box.
    basis: Vec<Option<usize>>,
    multipliers: Vec<f64>,
    /// Row i, column j: how variable i moves as the j-th of the basis is loosened.
    inverse: Vec<f64>,
    pivots: usize,
}

impl Dual {
    /// Maximises `goal·x`, from the best corner of the box |x| ≤ `reach`. The box binds only until
    /// its side leaves the basis.
    pub fn new(goal: &[f64], reach: &[f64]) -> Self {
        let count = goal.len();
        let mut inverse = vec![0.0; count * count];
        for (i, rise) in goal.iter().enumerate() {
            inverse[i * count + i] = -rise.signum();
        }
        Self {
            terms: Vec::new(),
            constraints: Vec::new(),
            point: goal
                .iter()
                .zip(reach)
                .map(|(rise, far)| far.copysign(*rise))
                .collect(),
            basis: vec![None; count],
            multipliers: goal.iter().map(|rise| rise.abs()).collect(),
            inverse,
            pivots: 0,
        }
    }

    /// Constraints are numbered in the order of their adding. A variable may be in several terms.
    pub fn add(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, least: f64) {
        let start = self.terms.len();
        self.terms.extend(terms);
        let terms = start..self.terms.len();
        self.constraints.push(Constraint { terms, least });
    }

    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The constraints of the basis that have weight.
    fn weighted(&self, weights: impl Iterator<Item = f64>) -> Vec<usize> {
        (self.basis.iter().zip(weights))
            .filter_map(|(constraint, weight)| constraint.filter(|_| weight > LEAST_MULTIPLIER))
            .collect()
    }

    /// The constraints that the optimum rests on.
    pub fn support(&self) -> Vec<usize> {
        self.weighted(self.multipliers.iter().copied())
    }

    fn terms_of(&self, constraint: usize) -> &[(usize, f64)] {
        &self.terms[self.constraints[constraint].terms.clone()]
    }

    /// The constraint that the point breaks most, with its slack.
    fn most_broken(&self) -> Option<(usize, f64)> {
        let slacks = (0..self.constraints.len()).map(|constraint| {
            let terms = self.terms_of(constraint).iter();
            let value: f64 = terms.map(|&(i, factor)| factor * self.point[i]).sum();
            (constraint, value - self.constraints[constraint].least)
        });
        slacks.reduce(|worst, next| if next.1 < worst.1 { next } else { worst })
    }

    /// Harris's test: the largest pivot among those that nearly block first.
    fn leaving(&self, rates: &[f64]) -> Option<usize> {
        let blocking = || (0..rates.len()).filter(|&j| rates[j] > LEAST_PIVOT);
        let limits = blocking().map(|j| (self.multipliers[j] + SLACK) / rates[j]);
        let limit = limits.fold(f64::INFINITY, f64::min);
        (blocking().filter(|&j| self.multipliers[j] / rates[j] <= limit))
            .max_by(|&i, &j| rates[i].total_cmp(&rates[j]))
    }

    fn pivot(&mut self, leaving: usize, rates: &[f64], slack: f64) {
        let weight = self.multipliers[leaving] / rates[leaving];
        for (multiplier, rate) in self.multipliers.iter_mut().zip(rates) {
            *multiplier = (*multiplier - weight * rate).max(0.0);
        }
        self.multipliers[leaving] = weight;

        for (row, x) in self.inverse.chunks_mut(rates.len()).zip(&mut self.point) {
            let share = row[leaving] / rates[leaving];
            if share != 0.0 {
                *x -= share * slack;
                row.iter_mut()
                    .zip(rates)
                    .for_each(|(cell, rate)| *cell -= share * rate);
                row[leaving] = share;
            }
        }
    }

    /// Pivots until each constraint holds to within `noise`, or the last variable is below `floor`.
    pub fn solve(&mut self, floor: f64, noise: f64) -> Stop {
        let count = self.point.len();
        let mut rates = vec![0.0; count];
        while self.pivots < MOST_PIVOTS {
            if self.point[count - 1] < floor {
                return Stop::Below(self.support());
            }
            let Some((entering, slack)) = self.most_broken().filter(|&(_, slack)| slack < -noise)
            else {
                return Stop::Optimal;
            };

            rates.fill(0.0);
            for &(i, factor) in self.terms_of(entering) {
                let row = &self.inverse[i * count..][..count];
                rates
                    .iter_mut()
                    .zip(row)
                    .for_each(|(rate, cell)| *rate += factor * cell);
            }
            let Some(leaving) = self.leaving(&rates) else {
                let others = self.weighted(rates.iter().map(|rate| -rate));
                return Stop::Below([others, vec![entering]].concat());
            };
            self.pivot(leaving, &rates, slack);
            self.basis[leaving] = Some(entering);
            self.pivots += 1;
        }
        Stop::Lost
    }
}
