//! What counts as a number, with either mark before its decimals.

use crate::keyword::Keyword;
use crate::read::expr::Decimal;
use crate::read::points::number::Number;

/// What may stand between thousands, besides the other mark.
const SPACES: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\''];
const SIGNS: [char; 3] = ['-', '+', '−'];
/// Fields of one record that are looked at, to tell a row from a header.
const COUNTED_FIELDS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

impl Keyword for DecimalMark {
    const NOUN: &str = "decimal mark";
    const WORDS: &[(Self, &[&str])] = &[(Self::Point, &["point"]), (Self::Comma, &["comma"])];
}

fn is_digits(group: &str) -> bool {
    group.bytes().all(|byte| byte.is_ascii_digit())
}

impl DecimalMark {
    pub const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    fn sign(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn separates_thousands(self, c: char) -> bool {
        c != self.sign() && (c == '.' || c == ',' || SPACES.contains(&c))
    }

    fn is_well_grouped(self, whole: &str) -> bool {
        let groups: Vec<_> = whole
            .trim_start_matches(SIGNS)
            .split(|c| self.separates_thousands(c))
            .collect();
        let leads = (1..=3).contains(&groups[0].len())
            && is_digits(groups[0])
            && !groups[0].starts_with('0');
        groups.len() == 1
            || (leads
                && groups[1..]
                    .iter()
                    .all(|group| group.len() == 3 && is_digits(group)))
    }

    /// The field as a plain decimal, if it is a number with this mark and perhaps separators between
    /// thousands.
    pub fn plain(self, field: &str) -> Option<String> {
        let (whole, part) = field.split_once(self.sign()).unwrap_or((field, ""));
        let is_valid = self.is_well_grouped(whole)
            && !part.contains(|c| c == self.sign() || self.separates_thousands(c));
        is_valid.then(|| {
            field
                .replace(|c| self.separates_thousands(c), "")
                .replace(self.sign(), ".")
        })
    }
}

/// Digits with signs, marks and separators: a number in some convention, and not an expression.
pub fn is_numeral(field: &str) -> bool {
    let mantissa = field
        .split(['e', 'E'])
        .next()
        .unwrap_or_default()
        .trim_start_matches(SIGNS);
    mantissa.contains(|c: char| c.is_ascii_digit())
        && mantissa
            .chars()
            .all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'".contains(c))
}

/// Whether a field is meant as a number, though perhaps a bad one.
pub fn is_number(field: &str) -> bool {
    if Decimal::parse(field).is_some() {
        return true;
    }
    if is_numeral(field) {
        return !field.ends_with(',')
            && DecimalMark::BOTH
                .iter()
                .any(|mark| mark.plain(field).is_some());
    }

    let unsigned = field.trim_start_matches(SIGNS);
    let is_special = ["nan", "inf", "infinity"]
        .iter()
        .any(|word| unsigned.eq_ignore_ascii_case(word));
    let is_arithmetic = field
        .split("sqrt")
        .flat_map(str::chars)
        .all(|c| c.is_ascii_digit() || "+-−*/^.()".contains(c));
    is_special
        || (field.contains(|c: char| c.is_ascii_digit())
            && (is_arithmetic || Number::parse(field).is_ok()))
}

pub fn count_numbers(fields: &[impl AsRef<str>]) -> usize {
    fields
        .iter()
        .take(COUNTED_FIELDS)
        .filter(|field| is_number(field.as_ref()))
        .count()
}
