//! Named values, and the one spelling of each name.

use crate::real::Real;
use rustc_hash::FxHashMap;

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

/// The values that an expression may use, by their [`canonical`] names.
#[derive(Clone, Debug, Default)]
pub struct Names(FxHashMap<String, Real>);

impl Names {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn get(&self, name: &str) -> Option<&Real> {
        self.0.get(name)
    }

    /// In alphabetical order.
    pub fn sorted(&self) -> Vec<(&String, &Real)> {
        let mut all: Vec<_> = self.0.iter().collect();
        all.sort_by_key(|(name, _)| *name);
        all
    }

    /// It replaces any earlier value.
    pub fn define(&mut self, name: impl Into<String>, value: Real) {
        self.0.insert(name.into(), value);
    }

    pub fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }
}

impl FromIterator<(String, Real)> for Names {
    fn from_iter<I: IntoIterator<Item = (String, Real)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}
