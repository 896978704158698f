//! Numbers as people write them: as a file's author does, or else in the shortest familiar form.

use super::expr::{self, Names, on_one_line};
use super::lines::{self, Line};
use crate::compute::real::Real;
use crate::exact::{Enclose, Rounding};
use std::cmp::Ordering::Equal;

/// Only so many of a file's spellings are kept, and none longer than this.
const MOST_SPELLINGS: usize = 50;
const LONGEST: usize = 60;
/// A fraction whose decimal has more places than this stays a fraction.
const MOST_PLACES: u64 = 20;

/// A number as an author wrote it, with no name in it.
#[derive(Clone, Debug)]
pub struct Spelling {
    pub text: String,
    pub value: Real,
}

/// The numbers in the claim of a proof or a recipe.
#[derive(Clone, Debug, Default)]
pub struct Spellings {
    all: Vec<Spelling>,
    /// The spanning ratio that it states, if any.
    pub ratio: Option<Spelling>,
}

/// The number on a line of a claim, and whether it is the spanning ratio.
fn number_on<'a>(mut line: Line<'a>) -> Option<(&'a str, bool)> {
    if line.take("ratio") {
        Some((line.rest, true))
    } else if line.take("bound") {
        let (factor, size) = line.rest.split_once('|')?;
        let factor = factor.trim_end().trim_end_matches(['*', '·']);
        Some((factor, !size.contains('(')))
    } else if line.take("let") {
        Some((line.rest.split_once('=')?.1, false))
    } else if line.take("epsilon") && line.take("up") && line.take("to") {
        Some((line.rest, false))
    } else {
        None
    }
}

/// The shortest familiar form of a value: a decimal that ends, a fraction, or roots before cosines.
pub fn familiar(value: &Real) -> String {
    let own = value.to_string();
    // The kernel's fields spell √2 as 2cos(π/4), and the parser finds the root again.
    let read = own
        .contains("cos")
        .then(|| expr::value(&own, &Names::new()).ok())
        .flatten();
    let text = read.as_ref().unwrap_or(value).simplified().to_string();
    let text = if text.len() <= 2 * own.len() {
        text
    } else {
        own
    };
    let [low, high] =
        [Rounding::Down, Rounding::Up].map(|way| value.short_decimal(MOST_PLACES, way));
    if low == high && low.len() < text.len() {
        low
    } else {
        text
    }
}

impl Spellings {
    /// For a file that has been read. `given` replaces the values of its names.
    pub fn of(text: &str, given: &Names) -> Self {
        let names = Names::from_iter(lines::definitions(text, given).unwrap_or_default());
        let mut spellings = Self::default();
        let numbers = lines::significant(text)
            .take_while(|line| !["proof", "row", "repeat", "lemma"].contains(&line.peek()))
            .filter_map(number_on);
        for (text, is_ratio) in numbers {
            let text = on_one_line(text);
            if spellings.all.len() < MOST_SPELLINGS
                && text.len() <= LONGEST
                && let Ok(value) = expr::value(&text, &Names::new())
            {
                spellings.all.push(Spelling {
                    text: text.clone(),
                    value,
                });
            }
            if is_ratio && let Ok(value) = expr::value(&text, &names) {
                // `prove` writes the 4.482 that it was asked for as 2241/500.
                let is_fraction =
                    text.contains('/') && text.chars().all(|c| c.is_ascii_digit() || c == '/');
                let own = spellings.all.iter().rfind(|own| own.text == text);
                let text = match own {
                    _ if is_fraction => familiar(&value),
                    Some(own) => own.text.clone(),
                    None => spellings.spell(&value),
                };
                spellings.ratio = Some(Spelling { text, value });
            }
        }
        spellings
    }

    /// A spelling with exactly this value.
    pub fn spell(&self, value: &Real) -> String {
        let is_same = |own: &&Spelling| own.value.compare(value) == Ok(Equal);
        match self.ratio.iter().chain(&self.all).find(is_same) {
            Some(own) => own.text.clone(),
            None => familiar(value),
        }
    }

    /// The same for a number as the kernel prints it. One in brackets is a factor, and keeps them only
    /// if it needs them.
    pub fn respell(&self, number: &str) -> String {
        let Ok(value) = expr::value(number, &Names::new()) else {
            return number.into();
        };
        let is_decimal = expr::Decimal::parse(number).is_some() && number.contains('.');
        let text = if is_decimal {
            number.into()
        } else {
            self.spell(&value)
        };
        if is_bracketed(number) && needs_brackets(&text) {
            format!("({text})")
        } else {
            text
        }
    }
}

/// Each character of a text that stands in no brackets, with a group as its closing bracket.
fn outermost(text: &str) -> impl Iterator<Item = char> {
    let mut depth = 0;
    text.chars().filter(move |&character| {
        depth += i32::from("({[".contains(character)) - i32::from(")}]".contains(character));
        depth == 0
    })
}

/// Whether the first character of a text opens the bracket that its last one closes.
pub fn is_bracketed(text: &str) -> bool {
    outermost(text).eq([')'])
}

/// Whether a factor could be misread without brackets.
fn needs_brackets(factor: &str) -> bool {
    outermost(factor).any(|character| "+-−/".contains(character))
}

#[cfg(test)]
mod tests {
    use super::{Names, Spellings};

    #[test]
    fn a_number_keeps_its_author_s_spelling_or_gets_a_familiar_one() {
        let claim =
            "theta5 proof 3\nclaim a\nlet c = 2*(2+sqrt(5))\nlet t = 4.90\nbound t * |uw|\nproof\n";
        let spellings = Spellings::of(claim, &Names::new());
        assert_eq!(spellings.ratio.as_ref().unwrap().text, "4.90");
        for (printed, expected) in [
            ("49/10", "4.90"),
            ("(4+2*sqrt(5))", "2*(2+sqrt(5))"),
            ("(8)", "8"),
            ("(3+sqrt(5))", "(3+sqrt(5))"),
            ("(7/3)", "(7/3)"),
            ("1+2*cos(pi/4)", "1+sqrt(2)"),
            ("2241/500", "4.482"),
            ("1/2", "1/2"),
        ] {
            assert_eq!(spellings.respell(printed), expected);
        }
    }

    #[test]
    fn a_number_of_the_kernel_s_gets_roots_for_its_cosines() {
        let value = crate::read::expr::constant("1 + sqrt(2)", &Names::new(), 8).unwrap();
        assert!(value.to_string().contains("cos"));
        assert_eq!(super::familiar(&value.into()), "1+sqrt(2)");
    }

    #[test]
    fn a_ratio_that_prove_wrote_is_read_as_a_decimal() {
        let spellings = Spellings::of("theta5 proof 3\nclaim a\nratio 2241/500\n", &Names::new());
        assert_eq!(spellings.respell("2241/500"), "4.482");
    }

    #[test]
    fn a_spelling_is_not_used_for_a_value_that_was_replaced() {
        let given = Names::from_iter([("t".into(), 5.into())]);
        let spellings = Spellings::of(
            "theta5 proof 3\nclaim a\nlet t = 4.9\nbound t * |uw|\n",
            &given,
        );
        assert_eq!(spellings.ratio.unwrap().text, "5");
    }
}
