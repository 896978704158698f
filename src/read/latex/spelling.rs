//! From the tokens of a side to text for the expression parser: sums written out, lengths and angles
//! made names, and one choice made for each notation that has several readings.

use super::expand::ENSURED;
use super::reason::{Judged, Reason};
use super::tokens::{Token, TokenKind, argument, depth_change, group_length, spell};
use crate::read::expr::{self, Names};

/// These set one word, whose letters belong together.
const UPRIGHT: [&str; 4] = ["operatorname", "mathrm", "text", "textrm"];
/// The tokens that sums and products are written out to.
const MOST_TOKENS: usize = 40_000;
const MOST_DEPTH: usize = 6;
/// How the name of a length starts.
pub const LENGTH: &str = "ell_|";
const UNITS: &str = "m cm mm km nm in ft yd mi s ms sec min h hr kg g mg lb lbs N J W V Hz kHz L mL ml \
    mph rpm rad radian radians meter meters metre metres inch inches foot feet mile miles second \
    seconds minute minutes hour hours day days year years unit units bit bits byte bytes";

/// One reading of each notation that has several.
#[derive(Clone, Copy, PartialEq)]
pub struct Convention {
    /// Whether the comma in `3{,}371` is a decimal mark. Otherwise it groups thousands.
    pub is_comma_decimal: bool,
    /// `\tan^{-1}` is arctan. Otherwise it is 1/tan.
    pub is_inverse_arc: bool,
    /// The base of a bare `\log`.
    pub base: &'static str,
}

pub const USUAL: Convention = Convention {
    is_comma_decimal: true,
    is_inverse_arc: true,
    base: "\\ln",
};

/// Which of those notations a side has.
#[derive(Clone, Copy, Default)]
pub struct Ambiguities {
    /// A comma before exactly three digits.
    pub thousands: bool,
    /// A comma between digits with no braces, which may also part a list.
    pub list: bool,
    pub inverse: bool,
    pub logarithm: bool,
    /// No ambiguity, but its text is then ours more than the author's.
    pub series: bool,
}

/// The text that is shown, and that snapshots keep. In TeX each letter is a name of its own, so `pi` is
/// a product and `2e-1` is no decimal.
pub fn render(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut is_upright = false;
    let mut previous: Option<&Token> = None;
    for token in tokens {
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
    text.trim().into()
}

/// Without the marks of `\ensuremath`, and the spaces and the full stop at its end.
pub fn trimmed<'a>(tokens: impl Iterator<Item = &'a Token>) -> Vec<Token> {
    let is_ensured = |token: &&Token| matches!(&token.kind, TokenKind::Begin(name) | TokenKind::End(name) if &**name == ENSURED);
    let mut tokens = Vec::from_iter(tokens.filter(|token| !is_ensured(token)).cloned());
    while let [.., before, last] = &tokens[..] {
        let is_stop =
            last.is('.') && !before.is('.') && !matches!(before.command(), "right" | "left");
        if !(last.is_blank() || is_stop) {
            break;
        }
        tokens.pop();
    }
    tokens
}

pub fn is_unit(word: &str) -> bool {
    UNITS.split(' ').any(|own| own == word)
}

/// The tokens before a unit at the end, such as `\text{ ft/s}^2`, and the unit.
pub fn without_unit(tokens: &[Token]) -> Option<(Vec<Token>, String)> {
    let is_text = |token: &Token| {
        matches!(
            token.command(),
            "text" | "mathrm" | "textrm" | "mbox" | "unit" | "si"
        )
    };
    let start = tokens.iter().position(is_text)?;
    let (before, unit) = tokens.split_at(start);
    let unit = String::from_iter(
        unit.iter()
            .filter(|token| token.nesting() == 0)
            .map(|token| token.char().unwrap_or(' ')),
    );
    let mut words = unit
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .peekable();
    let are_units = words.peek().is_some() && words.all(is_unit);
    let is_plain = |c: char| c.is_alphabetic() || " ~/.".contains(c);
    let has_only_powers = unit.split('^').enumerate().all(|(i, part)| {
        let rest = if i == 0 {
            part
        } else {
            part.trim_start_matches(['-', '1', '2', '3'])
        };
        rest.chars().all(is_plain)
    });
    let has_no_command = tokens[start..]
        .iter()
        .all(|token| token.char().is_some() || token.is_blank() || is_text(token));
    let before = trimmed(before.iter());
    let is_after_value = before
        .last()
        .is_some_and(|last| last.is_digit() || depth_change(last) < 0 || last.command() == "pi");
    (are_units
        && has_only_powers
        && has_no_command
        && is_after_value
        && before.iter().map(depth_change).sum::<isize>() == 0)
        .then(|| (before, unit.replace([' ', '~', '.'], "")))
}

/// The length of the points at the start, as in `uv_w'`, and how many letters they have.
fn points(tokens: &[Token], most: usize) -> (usize, usize) {
    let (mut at, mut count, mut letters) = (0, 0, 0);
    while let Some(token) = tokens.get(at) {
        if token.is_letter() && count < most {
            (at, count, letters) = (at + 1, count + 1, letters + 1);
        } else if token.is_space() || (token.is('\'') && count > 0) {
            at += 1;
        } else if let Some((inside, length)) =
            argument(&tokens[at + 1..]).filter(|_| token.is('_') && count > 0)
        {
            letters += inside.iter().filter(|token| token.is_letter()).count();
            at += 1 + length;
        } else {
            break;
        }
    }
    (at, letters)
}

/// The length of a bar at the start, with the command that sizes it.
fn bar(tokens: &[Token]) -> Option<usize> {
    let at = usize::from(expr::is_size(tokens.first()?.command()));
    tokens
        .get(at)
        .filter(|bar| bar.is('|') || matches!(bar.command(), "lvert" | "rvert" | "vert"))
        .map(|_| at + 1)
}

/// Up to the next + or − between terms, or a bracket that closes.
fn term_length(tokens: &[Token]) -> usize {
    let mut at = 0;
    let mut wants_operand = true;
    while let Some(token) = tokens.get(at) {
        let is_between = (token.is('+') || token.is('-')) && !wants_operand;
        if is_between || depth_change(token) < 0 || token.command() == "right" {
            break;
        }
        if !token.is_blank() {
            wants_operand =
                matches!(token.command(), "cdot" | "times") || token.is('/') || token.is('-');
        }
        at += group_length(&tokens[at..]);
    }
    at
}

/// The tokens that replace some at the start, and how many those are.
type Rewriting = Option<(Vec<Token>, usize)>;

pub struct Speller<'a> {
    pub convention: Convention,
    /// The names that are defined, and the variables of ranges.
    pub names: &'a Names,
    pub found: Ambiguities,
    is_in_bars: bool,
    /// The size of the sums and products written out so far.
    size: usize,
    depth: usize,
}

impl<'a> Speller<'a> {
    pub fn new(convention: Convention, names: &'a Names) -> Self {
        Self {
            convention,
            names,
            found: Ambiguities::default(),
            is_in_bars: false,
            size: 0,
            depth: 0,
        }
    }

    /// `|uw|` and `\angle uvw`, as names.
    fn measure(&mut self, rest: &[Token]) -> Rewriting {
        let named = |stem: &str, inside: &[Token], end: &str| {
            [rest[0].made(stem), inside.to_vec(), rest[0].made(end)].concat()
        };
        if rest[0].command() == "angle" {
            let (length, _) = points(&rest[1..], 3);
            let inside = &rest[1..=length];
            return inside
                .iter()
                .any(Token::is_letter)
                .then(|| (named("\\alpha_{∠", inside, "}"), 1 + length));
        }

        let opening = bar(rest)?;
        let (length, letters) = points(&rest[opening..], 2);
        let inside = &rest[opening..opening + length];
        let is_known = |token: &Token| self.names.has(&token.to_string());
        let is_product = inside
            .iter()
            .filter(|token| token.is_letter())
            .all(is_known);
        match bar(&rest[opening + length..])
            .filter(|_| letters > 1 && !self.is_in_bars && !is_product)
        {
            Some(closing) => Some((named("\\ell_{|", inside, "|}"), opening + length + closing)),
            None => {
                self.is_in_bars = !self.is_in_bars;
                Some((rest[..opening].to_vec(), opening))
            }
        }
    }

    /// `\tan^{-1}`, and `\log` with no base.
    fn function(&mut self, rest: &[Token]) -> Rewriting {
        let next = rest[1..].iter().position(|token| !token.is(' '))? + 1;
        let reciprocal = match rest[0].command() {
            "log" | "lg" if !rest[next].is('_') => {
                self.found.logarithm = true;
                return Some((rest[0].made(self.convention.base), 1));
            }
            "sin" => "csc",
            "cos" => "sec",
            "tan" => "cot",
            _ => return None,
        };
        let (exponent, length) = argument(&rest[next + 1..]).filter(|_| rest[next].is('^'))?;
        if spell(exponent).replace(' ', "") != "-1" {
            return None;
        }
        self.found.inverse = true;
        let name = if self.convention.is_inverse_arc {
            format!("arc{}", rest[0].command())
        } else {
            reciprocal.into()
        };
        Some((rest[0].made(&format!("\\{name} ")), next + 1 + length))
    }

    /// A whole number with its marks and a per cent sign. `is_in_list` says that a comma here parts
    /// arguments.
    fn number(&mut self, rest: &[Token], is_in_list: bool) -> Judged<Rewriting> {
        let run = |from: usize| {
            rest[from..]
                .iter()
                .take_while(|token| token.is_digit())
                .count()
        };
        let mut at = run(0);
        let mut number = rest[..at].to_vec();
        let mut may_group = at <= 3 && !rest[0].is('0');
        let mut commas = 0;
        loop {
            let mark = spell(&rest[at..(at + 3).min(rest.len())]);
            let (length, is_comma) = match () {
                () if mark.starts_with("{,}") => (3, true),
                () if mark.starts_with(',') && !is_in_list => (1, true),
                () if mark.starts_with('.') || mark.starts_with("\\,") => (1, false),
                () => break,
            };
            let digits = run(at + length);
            let is_point = rest[at].is('.');
            if digits == 0 || (!is_comma && !is_point && digits != 3) {
                break;
            }
            may_group &= digits == 3;
            if is_comma {
                commas += 1;
                self.found.list |= length == 1;
                // Only thousands have a second mark.
                let is_sure = commas > 1
                    || rest
                        .get(at + length + digits)
                        .is_some_and(|next| next.is('.'))
                        && run((at + length + digits + 1).min(rest.len())) > 0;
                if is_sure && !may_group {
                    return Err(Reason::unread("its digits may not be one number"));
                }
                if is_sure {
                    number.retain(|token| !token.is('.'));
                } else if !may_group || self.convention.is_comma_decimal {
                    number.push(rest[at].with(TokenKind::Char('.')));
                }
                self.found.thousands |= may_group && !is_sure;
            } else if is_point {
                number.push(rest[at].clone());
            }
            number.extend_from_slice(&rest[at + length..at + length + digits]);
            at += length + digits;
        }

        let spaces = rest[at..]
            .iter()
            .take_while(|token| token.is_space())
            .count();
        let sign = match rest.get(at + spaces) {
            Some(token) if token.command() == "%" => Some(1),
            Some(token) if UPRIGHT.contains(&token.command()) || token.command() == "mbox" => {
                argument(&rest[at + spaces + 1..])
                    .filter(|(inside, _)| {
                        inside
                            .iter()
                            .filter(|token| !token.is_space())
                            .map(Token::command)
                            .eq(["%"])
                    })
                    .map(|(_, length)| 1 + length)
            }
            _ => None,
        };
        let Some(sign) = sign else {
            return Ok(Some((number, at)));
        };
        at += spaces + sign;
        if rest[at..]
            .iter()
            .find(|token| !token.is_blank())
            .is_some_and(|next| next.is_digit() || next.is_letter() || next.is('('))
        {
            return Err(Reason::doubt("`%` may be a remainder"));
        }
        Ok(Some((
            [
                rest[0].made("("),
                number,
                rest[0].made(PERCENT),
                rest[0].made(")"),
            ]
            .concat(),
            at,
        )))
    }

    fn whole_number(&mut self, tokens: &[Token]) -> Judged<i64> {
        let text = render(&self.rewritten(tokens)?);
        let value = expr::value(&text, self.names).ok();
        let whole = value.and_then(|value| i64::try_from(value.as_rational()?).ok());
        whole.ok_or_else(|| Reason::unread("the limits of a sum or product are not whole numbers"))
    }

    /// `\sum_{j=1}^{6} j^2`, up to the next term.
    fn series(&mut self, rest: &[Token]) -> Judged<Rewriting> {
        let unread = || Reason::unread("a sum or product needs limits such as `_{j=1}^{6}`");
        let mut limits = [None, None];
        let mut at = 1;
        while limits.iter().any(Option::is_none) {
            at += rest[at..]
                .iter()
                .take_while(|token| token.is_blank())
                .count();
            let is_next = |&mark: &char| rest.get(at).is_some_and(|token| token.is(mark));
            let which = ['_', '^'].iter().position(is_next).ok_or_else(unread)?;
            let (limit, length) = argument(&rest[at + 1..]).ok_or_else(unread)?;
            limits[which] = Some(limit);
            at += 1 + length;
        }
        let [lower, upper] = limits.map(Option::unwrap_or_default);
        let lower = Vec::from_iter(lower.iter().filter(|token| !token.is(' ')).cloned());
        let [index, equals, first @ ..] = &lower[..] else {
            return Err(unread());
        };
        if !equals.is('=') || self.depth >= MOST_DEPTH {
            return Err(unread());
        }

        let length = term_length(&rest[at..]);
        let body = &rest[at..at + length];
        // Whether a last factor without the index belongs to a product is a matter of taste.
        let is_product = rest[0].command() == "prod";
        let mut factors = body.split(|token| matches!(token.command(), "cdot" | "times"));
        if is_product
            && !factors
                .next_back()
                .is_some_and(|last| last.iter().any(|token| token.kind == index.kind))
        {
            return Err(Reason::doubt("it is not clear where the product ends"));
        }

        self.depth += 1;
        let [first, last] = [self.whole_number(first)?, self.whole_number(upper)?];
        if first > last {
            return Err(Reason::doubt(
                "the limits of a sum or product are out of order",
            ));
        }
        let mut all = rest[0].made("(");
        for value in first..=last {
            let number = rest[0].made(&if value < 0 {
                format!("{{({value})}}")
            } else {
                format!("{{{value}}}")
            });
            let term = body.iter().flat_map(|token| {
                if token.kind == index.kind {
                    &number[..]
                } else {
                    std::slice::from_ref(token)
                }
            });
            let term = self.rewritten(&Vec::from_iter(term.cloned()))?;
            self.size += term.len() + 1;
            if self.size > MOST_TOKENS {
                return Err(Reason::undecided("a sum or product has too many terms"));
            }
            let joint = if value == first {
                "("
            } else if is_product {
                "*("
            } else {
                "+("
            };
            all.extend([rest[0].made(joint), term, rest[0].made(")")].concat());
        }
        self.depth -= 1;
        self.found.series = true;
        Ok(Some(([all, rest[0].made(")")].concat(), at + length)))
    }

    /// Only lengths and angles are rewritten.
    pub fn measures(&mut self, mut tokens: &[Token]) -> Vec<Token> {
        let mut result = Vec::new();
        while let Some(first) = tokens.first() {
            let (new, length) = self
                .measure(tokens)
                .unwrap_or_else(|| (vec![first.clone()], 1));
            result.extend(new);
            tokens = &tokens[length..];
        }
        result
    }

    pub fn rewritten(&mut self, tokens: &[Token]) -> Judged<Vec<Token>> {
        let mut result: Vec<Token> = Vec::with_capacity(tokens.len());
        let mut brackets = 0;
        let mut at = 0;
        while at < tokens.len() {
            let rest = &tokens[at..];
            // One digit after these is all that they take.
            let is_script = result
                .last()
                .is_some_and(|last| last.is('^') || last.is('_'));
            let rewriting = match rest[0].command() {
                "sum" | "prod" => self.series(rest)?,
                _ if rest[0].is_digit() && !is_script => self.number(rest, brackets > 0)?,
                _ if rest[0].is('_') => {
                    argument(&rest[1..]).map(|(_, length)| (rest[..=length].to_vec(), 1 + length))
                }
                _ => self.measure(rest).or_else(|| self.function(rest)),
            };
            brackets += depth_change(&rest[0]) - rest[0].nesting();
            let (new, length) = rewriting.unwrap_or_else(|| (vec![rest[0].clone()], 1));
            result.extend(new);
            at += length;
        }
        Ok(result)
    }
}

/// What a per cent sign is written as. It keeps a decimal one, with two more places.
pub const PERCENT: &str = "\\cdot 10^{-2}";
