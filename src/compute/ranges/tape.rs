//! A formula laid out for intervals: its values on a box, and its slopes there.
//!
//! The slopes S of f enclose its divided differences: for any two points p and q of the box where f
//! is defined, f(p) − f(q) lies in Σ Sᵢ·(pᵢ − qᵢ). That holds across kinks and jumps too.

use super::bounds::Bounds;
use super::condition::Condition;
use super::work::Work;
use crate::compute::real::{Function, Operation, Real};
use rustc_hash::FxHashMap;
use std::cmp::Ordering::{Equal, Greater, Less};

/// What a root or another function costs, in multiplications.
const ROOT_COST: u64 = 4;
const FUNCTION_COST: u64 = 40;

/// Operands are earlier steps.
enum Step {
    Constant(Bounds),
    Variable(usize),
    Plus(usize, usize),
    Times(usize, usize),
    Power(usize, i64),
    Root(usize, u64),
    Call(Function, usize),
}

pub struct Tape {
    /// The last is the formula.
    steps: Vec<Step>,
    pub bits: u64,
    /// The work that one evaluation takes, without slopes.
    cost: u64,
}

pub struct Sloped {
    pub value: Bounds,
    /// One for each variable.
    pub slopes: Vec<Bounds>,
}

struct Layout<'a> {
    variables: &'a [&'a str],
    bits: u64,
    steps: Vec<Step>,
    known: FxHashMap<String, usize>,
}

impl Layout<'_> {
    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn folded(&mut self, operands: Vec<usize>, step: fn(usize, usize) -> Step) -> usize {
        (operands[1..].iter()).fold(operands[0], |sum, &next| self.push(step(sum, next)))
    }

    fn place(&mut self, x: &Real) -> usize {
        let Some(operation) = x.operation().filter(|_| x.has_variable()) else {
            return self.push(Step::Constant(Bounds::of(x, self.bits)));
        };
        if let Some(&place) = self.known.get(&*x.text()) {
            return place;
        }

        let place = match operation {
            Operation::Sum(terms) => {
                let terms = terms.iter().map(|term| self.place(term)).collect();
                self.folded(terms, Step::Plus)
            }
            Operation::Product(monomial) => {
                let mut factors = vec![self.place(&monomial.coefficient)];
                for factor in &monomial.factors {
                    let base = self.place(&factor.base);
                    factors.push(match factor.exponent {
                        1 => base,
                        exponent => self.push(Step::Power(base, exponent)),
                    });
                }
                self.folded(factors, Step::Times)
            }
            Operation::Root(radicand, index) => {
                let radicand = self.place(radicand);
                self.push(Step::Root(radicand, *index))
            }
            Operation::Call(function, argument) => {
                let argument = self.place(argument);
                self.push(Step::Call(*function, argument))
            }
            _ => {
                let index = self.variables.iter().position(|name| *name == x.text());
                let unknown = Step::Constant(Bounds::everything(self.bits));
                self.push(index.map_or(unknown, Step::Variable))
            }
        };
        self.known.insert(x.to_string(), place);
        place
    }
}

/// The divided differences of a function, between numbers of `x`, whose images lie in `image`.
fn slope_of(function: Function, x: &Bounds, image: &Bounds) -> Bounds {
    let one = Bounds::whole(1, x.bits);
    match function {
        Function::Exp => image.clone(),
        Function::Ln => x.not_negative().inverse(),
        Function::Sin => x.call(Function::Cos),
        Function::Cos => x.call(Function::Sin).negated(),
        Function::Arcsin => one.minus(&x.power(2)).root(2).inverse(),
        Function::Arctan => one.plus(&x.power(2)).inverse(),
        Function::Abs => match x.sign() {
            Some(Greater) => one,
            Some(Less) => one.negated(),
            _ => one.hull(&one.negated()),
        },
        Function::Floor if image.lo == image.hi => Bounds::whole(0, x.bits),
        Function::Floor => Bounds::everything(x.bits),
    }
}

fn slope_of_power(x: &Bounds, exponent: i64) -> Bounds {
    let factor = Bounds::whole(exponent, x.bits);
    if exponent > 0 {
        return factor.times(&x.power(exponent - 1));
    }
    // The two inverses may differ in sign, so their product is no square.
    let inverse = x.inverse();
    (factor.times(&inverse.power(-exponent - 1))).times(&inverse.times(&inverse))
}

impl Tape {
    /// A box gives the variables in this order.
    pub fn new(formula: &Real, variables: &[&str], bits: u64) -> Self {
        let mut layout = Layout {
            variables,
            bits,
            steps: Vec::new(),
            known: FxHashMap::default(),
        };
        layout.place(formula);
        let costs = layout.steps.iter().map(|step| match step {
            Step::Root(_, 2) | Step::Power(..) => ROOT_COST,
            Step::Root(..) | Step::Call(..) => FUNCTION_COST,
            _ => 1,
        });
        Self {
            cost: costs.sum::<u64>() * (1 + bits / 256).pow(3).isqrt(),
            steps: layout.steps,
            bits,
        }
    }

    fn values(&self, at: &[Bounds]) -> Vec<Bounds> {
        let mut values: Vec<Bounds> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            values.push(match *step {
                Step::Constant(ref x) => x.clone(),
                Step::Variable(index) => at[index].clone(),
                Step::Plus(x, y) => values[x].plus(&values[y]),
                Step::Times(x, y) => values[x].times(&values[y]),
                Step::Power(x, exponent) => values[x].power(exponent),
                Step::Root(x, index) => values[x].root(index),
                Step::Call(function, x) => values[x].call(function),
            });
        }
        values
    }

    /// Bounds on the formula's values, at the points of a box where it is defined.
    pub fn value(&self, at: &[Bounds], work: &Work) -> Bounds {
        work.spend(self.cost);
        self.values(at).pop().expect("a formula has a step")
    }

    pub fn sloped(&self, at: &[Bounds], work: &Work) -> Sloped {
        work.spend(2 * self.cost + 3 * (self.steps.len() * at.len()) as u64);
        let mut values = self.values(at);
        let constant = vec![Bounds::whole(0, self.bits); at.len()];
        let mut slopes: Vec<Vec<Bounds>> = Vec::with_capacity(values.len());
        for (step, value) in self.steps.iter().zip(&values) {
            let chained = |x: usize, factor: &Bounds| {
                Vec::from_iter(slopes[x].iter().map(|slope| slope.times(factor)))
            };
            let sum =
                |x: &[Bounds], y: &[Bounds]| x.iter().zip(y).map(|(x, y)| x.plus(y)).collect();
            slopes.push(match *step {
                Step::Constant(_) => constant.clone(),
                Step::Variable(index) => {
                    let mut unit = constant.clone();
                    unit[index] = Bounds::whole(1, self.bits);
                    unit
                }
                Step::Plus(x, y) => sum(&slopes[x], &slopes[y]),
                Step::Times(x, y) => sum(&chained(x, &values[y]), &chained(y, &values[x])),
                Step::Power(x, exponent) => chained(x, &slope_of_power(&values[x], exponent)),
                Step::Root(x, index) => chained(x, &slope_of_power(value, index as i64).inverse()),
                Step::Call(function, x) => chained(x, &slope_of(function, &values[x], value)),
            });
        }
        let (value, slopes) = (values.pop().zip(slopes.pop())).expect("a formula has a step");
        Sloped { value, slopes }
    }
}

impl Sloped {
    /// Narrows the value by the mean value form. The formula must be defined at `centre`, which
    /// lies in the box, and its value there in `central`.
    pub fn narrowed(mut self, at: &[Bounds], centre: &[Bounds], central: &Bounds) -> Self {
        let mut form = central.clone();
        for ((slope, x), middle) in self.slopes.iter().zip(at).zip(centre) {
            form = form.plus(&slope.times(&x.minus(middle)));
        }
        self.value = self.value.meet(form);
        self
    }
}

/// The values of a formula in one variable, to draw. Each is nothing where a condition may fail.
pub fn samples(
    formula: &Real,
    conditions: &[Condition],
    variable: &str,
    at: &[f64],
) -> Vec<Option<f64>> {
    const BITS: u64 = 128;

    let work = Work::default();
    let tape = |formula| Tape::new(formula, &[variable], BITS);
    let own = tape(formula);
    let tests = Vec::from_iter(
        conditions
            .iter()
            .map(|test| (tape(&test.formula), test.signs)),
    );
    let values = at.iter().map(|&x| {
        let x = [Bounds::exactly(
            Some(x).filter(|x| x.is_finite())?.into(),
            BITS,
        )];
        let is_defined = (tests.iter())
            .all(|(test, signs)| signs.admits(test.value(&x, &work).sign().unwrap_or(Equal)));
        Some(own.value(&x, &work).roughly()).filter(|y| is_defined && y.is_finite())
    });
    values.collect()
}
