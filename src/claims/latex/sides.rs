//! The last stage: reads the two sides of a sign, and decides whether the relation is a claim.

use super::expand::ENSURED;
use super::hints::{Hints, excuse};
use super::tokens::{Kind, Token};
use crate::expr::{self, ErrorKind, ExprError, Link, Names, Relation, Side, Truth};
use crate::input::quote;

/// These set one word, whose letters belong together.
const UPRIGHT: [&str; 4] = ["operatorname", "mathrm", "text", "textrm"];

/// The text that is shown, and that snapshots keep. The parser reads this very text, so that what
/// is shown is what was decided. In TeX each letter is a name of its own, so `pi` is a
/// product and `2e-1` is no decimal.
fn render(tokens: &[&Token]) -> String {
    let mut text = String::new();
    let mut is_upright = false;
    let mut previous: Option<&Token> = None;
    for &token in tokens {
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
    reading: Result<(Side, Hints), String>,
}

/// Whether it has digits that TeX or its reader takes otherwise than the parser would: two in a
/// superscript without braces, or the leading zero of a string of bits.
fn has_odd_digits(tokens: &[&Token]) -> bool {
    let letters = tokens.iter().map(|token| token.char().unwrap_or(' '));
    let letters = Vec::from_iter([' '].into_iter().chain(letters));
    letters.windows(3).any(|three| {
        let starts_number = !three[0].is_ascii_digit() && three[0] != '.';
        three[2].is_ascii_digit()
            && ((three[0] == '^' && three[1].is_ascii_digit())
                || (starts_number && three[1] == '0'))
    })
}

fn read(text: &str, names: &Names) -> Result<(Side, Hints), ExprError> {
    let tree = expr::tree(text, names)?;
    let side = Side::of(&tree, names)?;
    let hints = Hints::of(text, &tree, &side);
    Ok((side, hints))
}

impl Written {
    pub fn new(tokens: &[&Token], names: &Names) -> Self {
        let is_ensured = |token: &&Token| matches!(&token.kind, Kind::Begin(name) | Kind::End(name) if &**name == ENSURED);
        let tokens = Vec::from_iter(tokens.iter().copied().filter(|token| !is_ensured(token)));
        let text = render(&tokens);
        let reading = match text.as_str() {
            "" => Err("a side is missing, or it is not clear where it starts".into()),
            _ if text.starts_with('+') => Err("a side starts in the middle of a sum".into()),
            _ if tokens.iter().any(|token| token.command() == "{") => Err("a side is a set".into()),
            _ if has_odd_digits(&tokens) => Err("its digits may not be one number".into()),
            _ => read(&text, names).map_err(|error| match error.kind {
                ErrorKind::UnknownName => format!(
                    "free variable or unknown command {}",
                    quote(&text[error.span])
                ),
                _ => error.cause,
            }),
        };
        Self { text, reading }
    }
}

/// The decided relation, or why it is skipped.
pub fn judge(left: &Written, relation: Relation, right: &Written) -> Result<Link, String> {
    let (left, left_hints) = left.reading.as_ref()?;
    let (right, right_hints) = right.reading.as_ref()?;
    let link = Link::decide(left, relation, right);
    let link = link
        .ok_or("neither side of `≈` is a decimal")?
        .map_err(|fault| fault.to_string())?;
    match link.truth {
        Truth::Undecided => Err("it is undecided, since intervals cannot prove an equality".into()),
        Truth::False => excuse([left_hints, right_hints], relation)
            .map_or(Ok(link), |excuse| Err(excuse.into())),
        Truth::True | Truth::RoundedOtherWay => Ok(link),
    }
}
