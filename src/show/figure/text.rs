//! Text with mathematics in it, for labels and captions.

use super::greek::greek;
use std::ops::Add;

/// Mean widths in a 10 point font, on the generous side.
const LETTER_WIDTH: f64 = 5.2;
const MATH_WIDTH: f64 = 6.2;
const SUBSCRIPT_WIDTH: f64 = 4.4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Prose,
    /// One letter, perhaps with primes.
    Variable,
    /// Digits, or a sign that the program itself wrote.
    Symbol,
}

#[derive(Clone)]
pub struct Word {
    pub role: Role,
    pub text: String,
    /// Letters and digits.
    pub subscript: String,
}

#[derive(Clone, Default)]
pub struct Text(Vec<Word>);

fn is_math_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || greek(c).is_some()
}

fn plain_digit(c: char) -> char {
    let lowered = u32::from(c).checked_sub(u32::from('₀'));
    lowered
        .and_then(|digit| char::from_digit(digit, 10))
        .unwrap_or(c)
}

impl Word {
    fn new(role: Role, text: impl Into<String>) -> Self {
        Self {
            role,
            text: text.into(),
            subscript: String::new(),
        }
    }

    /// As `v`, `v'`, `v12`, `v₁₂` or `v_w`.
    fn variable(name: &str) -> Option<Self> {
        let rest = name.strip_prefix(is_math_letter)?.trim_start_matches('\'');
        let subscript: String = match rest.strip_prefix('_') {
            Some(lower)
                if !lower.is_empty()
                    && lower
                        .chars()
                        .all(|c| is_math_letter(c) || c.is_ascii_digit()) =>
            {
                lower.into()
            }
            _ => Some(rest.chars().map(plain_digit).collect::<String>())
                .filter(|digits| digits.chars().all(|c| c.is_ascii_digit()))?,
        };
        Some(Self {
            subscript,
            ..Self::new(Role::Variable, &name[..name.len() - rest.len()])
        })
    }

    fn width(&self) -> f64 {
        let each = if self.role == Role::Prose {
            LETTER_WIDTH
        } else {
            MATH_WIDTH
        };
        each * self.text.chars().count() as f64
            + SUBSCRIPT_WIDTH * self.subscript.chars().count() as f64
    }
}

impl Text {
    /// Any text, in which nothing is markup.
    pub fn prose(text: &str) -> Self {
        Self(
            text.split_inclusive(' ')
                .map(|word| Word::new(Role::Prose, word))
                .collect(),
        )
    }

    /// Any name. It is mathematics if it is a whole number, or one letter with a subscript.
    pub fn name(name: &str) -> Self {
        if !name.is_empty() && name.chars().all(|c| c.is_ascii_digit()) {
            return Self(vec![Word::new(Role::Symbol, name)]);
        }
        Word::variable(name).map_or_else(|| Self::prose(name), |word| Self(vec![word]))
    }

    /// Names and the signs between them. It must hold no user's text but identifiers.
    pub fn math(formula: &str) -> Self {
        let is_in_name = |c: &char| c.is_alphanumeric() || matches!(c, '_' | '\'');
        let letters: Vec<_> = formula.chars().collect();
        let runs = letters.chunk_by(|a, b| is_in_name(a) == is_in_name(b));
        runs.fold(Self::default(), |text, run| {
            let piece = String::from_iter(run);
            text + match is_in_name(&run[0]) {
                true => Self::name(&piece),
                false => Self(vec![Word::new(Role::Symbol, piece)]),
            }
        })
    }

    /// Prose, with [`Text::math`] between dollar signs.
    pub fn marked(text: &str) -> Self {
        let readers = [Self::prose, Self::math].into_iter().cycle();
        (text.split('$').zip(readers)).fold(Self::default(), |text, (part, read)| text + read(part))
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>, separator: &Self) -> Self {
        (parts.into_iter())
            .reduce(|all, part| all + separator.clone() + part)
            .unwrap_or_default()
    }

    pub fn words(&self) -> &[Word] {
        &self.0
    }

    /// An estimate, in points.
    pub(super) fn width(&self) -> f64 {
        self.0.iter().map(Word::width).sum()
    }

    /// Lines break after the spaces of prose.
    pub(super) fn wrapped(&self, width: f64) -> Vec<Self> {
        let mut lines: Vec<Self> = Vec::new();
        for run in self
            .0
            .split_inclusive(|word| word.role == Role::Prose && word.text.ends_with(' '))
        {
            let run = Self(run.to_vec());
            match lines.last_mut() {
                Some(line) if line.width() + run.width() <= width => line.0.extend(run.0),
                _ => lines.push(run),
            }
        }
        lines
    }
}

impl Add for Text {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }
}
