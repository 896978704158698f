//! Named values, and the one spelling of each name.

use super::citation::Grounds;
use crate::compute::real::Real;
use rustc_hash::FxHashMap;
use std::sync::Arc;

const GREEK: [(char, &str); 37] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ϵ', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ϑ', "vartheta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('ϕ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
    ('ℓ', "ell"),
    ('ϱ', "varrho"),
];
pub const SUBSCRIPT_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// Whether it spells out a Greek letter, as `theta` does.
pub fn is_greek(word: &str) -> bool {
    GREEK.iter().any(|(_, spelled)| *spelled == word)
}

/// A name as it was written, without its backslashes, braces and spaces, and with Greek spelled out.
pub fn canonical(written: &str) -> String {
    let mut plain = written.to_owned();
    for wrapper in ["\\mathrm", "\\textrm", "\\text", "\\operatorname"] {
        plain = plain.replace(wrapper, "");
    }
    let plain = plain
        .replace("varepsilon", "epsilon")
        .replace("varphi", "phi");

    let mut name = String::new();
    for c in plain
        .chars()
        .filter(|c| !c.is_whitespace() && !"\\{}".contains(*c))
    {
        if let Some(digit) = SUBSCRIPT_DIGITS.chars().position(|digit| digit == c) {
            let mark = if name.contains('_') { "" } else { "_" };
            name += &format!("{mark}{digit}");
        } else if let Some((_, spelled)) = GREEK.iter().find(|(letter, _)| *letter == c) {
            name += spelled;
        } else {
            name.push(c);
        }
    }
    name
}

/// A function. Its body is read again for each call, since what it means can hang on the arguments,
/// as `(-1)^k` does.
#[derive(Debug)]
pub struct Rule {
    pub parameters: Vec<String>,
    pub body: String,
    /// What the other names in its body stood for when it was defined.
    pub scope: Names,
    /// Of its tree, with those of the functions that it calls.
    pub(super) depth: usize,
}

/// What a name stands for.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "nearly all names are values")]
pub enum Named {
    Value(Real),
    Function(Arc<Rule>),
}

/// The values and functions that an expression may use, by their [`canonical`] names.
#[derive(Clone, Debug, Default)]
pub struct Names {
    all: FxHashMap<String, Named>,
    /// Whether a maximum or minimum over a range has been named.
    pub(super) has_extrema: bool,
    /// For each name that rests on a cited file.
    pub(super) grounds: FxHashMap<String, Grounds>,
}

impl Names {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn named(&self, name: &str) -> Option<&Named> {
        self.all.get(name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.all.contains_key(name)
    }

    pub fn get(&self, name: &str) -> Option<&Real> {
        match self.all.get(name)? {
            Named::Value(value) => Some(value),
            Named::Function(_) => None,
        }
    }

    pub fn rule(&self, name: &str) -> Option<&Rule> {
        match self.all.get(name)? {
            Named::Value(_) => None,
            Named::Function(rule) => Some(rule),
        }
    }

    /// In no order.
    pub fn values(&self) -> impl Iterator<Item = (&String, &Real)> {
        self.all
            .keys()
            .filter_map(|name| Some((name, self.get(name)?)))
    }

    /// The values, in alphabetical order.
    pub fn sorted(&self) -> Vec<(&String, &Real)> {
        let mut all: Vec<_> = self.values().collect();
        all.sort_by_key(|(name, _)| *name);
        all
    }

    /// It replaces any earlier meaning.
    pub fn set(&mut self, name: impl Into<String>, named: Named) {
        let name = name.into();
        self.grounds.remove(&name);
        self.all.insert(name, named);
    }

    pub fn define(&mut self, name: impl Into<String>, value: Real) {
        self.set(name, Named::Value(value));
    }

    pub fn forget(&mut self, name: &str) {
        self.all.remove(name);
        self.grounds.remove(name);
    }

    pub fn extend(&mut self, other: Self) {
        self.all.extend(other.all);
        self.grounds.extend(other.grounds);
    }
}

impl FromIterator<(String, Real)> for Names {
    fn from_iter<I: IntoIterator<Item = (String, Real)>>(pairs: I) -> Self {
        let all = pairs
            .into_iter()
            .map(|(name, value)| (name, Named::Value(value)));
        Self {
            all: all.collect(),
            ..Self::default()
        }
    }
}
