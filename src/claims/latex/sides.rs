//! The last stage: reads the two sides of a sign, and decides whether the relation is a claim.

use super::expand::ENSURED;
use super::tokens::{Kind, Token};
use crate::expr::{self, ErrorKind, Link, Names, Relation, Side, Truth};
use crate::input::quote;

/// These set one word, whose letters belong together.
const UPRIGHT: [&str; 4] = ["operatorname", "mathrm", "text", "textrm"];
const ANGLE_FUNCTIONS: [&str; 6] = ["\\sin", "\\cos", "\\tan", "\\cot", "\\sec", "\\csc"];
/// A whole angle from this on is more than a turn, and so rather in degrees.
const DEGREES_FROM: u32 = 7;

/// As the expression parser must see it. In TeX each letter is a name of its own, so `pi` is a
/// product and `2e-1` is no decimal.
fn render(tokens: &[&Token]) -> String {
    let mut text = String::new();
    let mut is_upright = false;
    let mut previous: Option<&Token> = None;
    for &token in tokens {
        if matches!(&token.kind, Kind::Begin(name) | Kind::End(name) if &**name == ENSURED) {
            continue;
        }
        is_upright = (is_upright && !token.is('}')) || UPRIGHT.contains(&token.command());
        let [before, now] = [text.chars().next_back(), token.char()].map(|c| c.unwrap_or('\\'));
        let follows_command = previous.is_some_and(|previous| !previous.command().is_empty());
        let is_one_number = before.is_ascii_digit() && now.is_ascii_digit();
        if before.is_alphanumeric()
            && now.is_alphanumeric()
            && !is_one_number
            && (!is_upright || follows_command)
        {
            text.push(' ');
        }
        match now {
            '~' | ' ' if before == ' ' => {}
            '~' => text.push(' '),
            _ if now.is_control() => text.push('\u{fffd}'),
            _ => text += &token.to_string(),
        }
        previous = Some(token);
    }
    text.trim()
        .trim_end_matches('.')
        .trim_end_matches("\\enspace")
        .trim_end()
        .to_owned()
        + if text.trim_end().ends_with("...") {
            "..."
        } else {
            ""
        }
}

pub struct Written {
    pub text: String,
    /// Or why it is skipped.
    side: Result<Side, String>,
}

/// Whether the text has digits that TeX or its reader takes otherwise than the parser would: two in
/// a superscript without braces, or the leading zero of a string of bits.
fn has_odd_digits(text: &str) -> bool {
    let bytes = format!(" {text}").into_bytes();
    bytes.windows(3).any(|three| {
        let starts_number = !three[0].is_ascii_digit() && three[0] != b'.';
        three[2].is_ascii_digit()
            && ((three[0] == b'^' && three[1].is_ascii_digit())
                || (starts_number && three[1] == b'0'))
    })
}

impl Written {
    pub fn new(tokens: &[&Token], names: &Names) -> Self {
        let text = render(tokens);
        let side = match text.as_str() {
            "" => Err("a side is missing, or it is not clear where it starts".into()),
            _ if text.starts_with('+') => Err("a side starts in the middle of a sum".into()),
            _ if text.contains("\\{") => Err("a side is a set".into()),
            _ if has_odd_digits(&text) => Err("its digits may not be one number".into()),
            _ => expr::side(&text, names).map_err(|error| match error.kind {
                ErrorKind::UnknownName => format!(
                    "free variable or unknown command {}",
                    quote(&text[error.span])
                ),
                _ => error.cause,
            }),
        };
        Self { text, side }
    }

    fn has_word(&self, word: &str) -> bool {
        self.text
            .split(|c: char| !c.is_alphabetic() && c != '\\')
            .any(|found| found == word)
    }

    fn places(&self) -> Option<i64> {
        Some(self.side.as_ref().ok()?.digits?.places)
    }

    fn is_digits_in_bars(&self) -> bool {
        self.text.starts_with('|') && self.text.chars().all(|c| c == '|' || c.is_ascii_digit())
    }

    fn has_angle_in_degrees(&self) -> bool {
        ANGLE_FUNCTIONS
            .iter()
            .flat_map(|function| self.text.split(function).skip(1))
            .any(|argument| {
                let argument = argument.trim_start_matches([' ', '(', '{']);
                let rest = argument.trim_start_matches(|c: char| c.is_ascii_digit());
                let whole = argument[..argument.len() - rest.len()].parse().unwrap_or(0);
                whole >= DEGREES_FROM
                    && !rest.trim_start().starts_with(['^', '°', '/'])
                    && !rest.trim_start().starts_with("\\pi")
            })
    }
}

/// Why a relation that is false as arithmetic is probably no claim about numbers.
fn excuse(sides: [&Written; 2], relation: Relation) -> Option<&'static str> {
    let has_whole_side = sides
        .iter()
        .any(|side| side.places().is_some_and(|places| places <= 0));
    let has_decimal_side = sides
        .iter()
        .any(|side| side.places().is_some_and(|places| places > 0));
    let has_lone_name = sides.iter().any(|side| {
        expr::name(&side.text).is_some() || (side.text == "\\pi" && relation == Relation::Equal)
    });

    match () {
        () if has_lone_name && has_whole_side => Some("it reads as a hypothesis"),
        () if !has_decimal_side
            && sides
                .iter()
                .any(|side| side.has_word("e") || side.has_word("E")) =>
        {
            Some("e may be a variable")
        }
        () if relation == Relation::RoundsTo && has_whole_side => {
            Some("a whole number may be a rough estimate")
        }
        () if sides.iter().any(|side| side.has_angle_in_degrees()) => {
            Some("an angle may be in degrees")
        }
        () if sides
            .iter()
            .any(|side| side.text.starts_with('[') && side.text.ends_with(']')) =>
        {
            Some("square brackets may mean a set")
        }
        () if sides.iter().any(|side| side.is_digits_in_bars()) => Some("bars may mean a length"),
        () => None,
    }
}

/// The decided relation, or why it is skipped.
pub fn judge(left: &Written, relation: Relation, right: &Written) -> Result<Link, String> {
    let link = Link::decide(left.side.as_ref()?, relation, right.side.as_ref()?);
    let link = link
        .ok_or("neither side of `≈` is a decimal")?
        .map_err(|fault| fault.to_string())?;
    match link.truth {
        Truth::Undecided => Err("it is undecided, since intervals cannot prove an equality".into()),
        Truth::False => {
            excuse([left, right], relation).map_or(Ok(link), |excuse| Err(excuse.into()))
        }
        Truth::True | Truth::RoundedOtherWay => Ok(link),
    }
}
