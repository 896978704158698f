//! The commands with which LaTeX sets Greek letters.

/// From α to ω. Omicron has no command.
const SMALL_GREEK: [&str; 25] = [
    r"\alpha",
    r"\beta",
    r"\gamma",
    r"\delta",
    r"\varepsilon",
    r"\zeta",
    r"\eta",
    r"\theta",
    r"\iota",
    r"\kappa",
    r"\lambda",
    r"\mu",
    r"\nu",
    r"\xi",
    "o",
    r"\pi",
    r"\rho",
    r"\varsigma",
    r"\sigma",
    r"\tau",
    r"\upsilon",
    r"\varphi",
    r"\chi",
    r"\psi",
    r"\omega",
];
/// From Α to Ω, with a gap where the small letters have a final sigma.
const CAPITAL_GREEK: [&str; 25] = [
    "A",
    "B",
    r"\Gamma",
    r"\Delta",
    "E",
    "Z",
    "H",
    r"\Theta",
    "I",
    "K",
    r"\Lambda",
    "M",
    "N",
    r"\Xi",
    "O",
    r"\Pi",
    "P",
    "",
    r"\Sigma",
    "T",
    r"\Upsilon",
    r"\Phi",
    "X",
    r"\Psi",
    r"\Omega",
];

pub fn greek(letter: char) -> Option<&'static str> {
    let after = |first: char| letter as usize - first as usize;
    match letter {
        'α'..='ω' => Some(SMALL_GREEK[after('α')]),
        'Α'..='Ω' => Some(CAPITAL_GREEK[after('Α')]),
        'ϵ' => Some(r"\epsilon"),
        'ϑ' => Some(r"\vartheta"),
        'ϕ' => Some(r"\phi"),
        _ => None,
    }
}
