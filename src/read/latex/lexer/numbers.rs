//! Numbers, with their commas, dots and per cent signs.

use super::{Convention, Lexer, Symbol};
use crate::read::expr;
use crate::read::latex::reason::{Judged, Reason};
use crate::read::latex::tokens::{Token, argument, spell};
use std::ops::Range;

const NOT_ONE_NUMBER: &str = "its digits may not be one number";

fn digit_count(tokens: &[Token]) -> usize {
    tokens.iter().take_while(|token| token.is_digit()).count()
}

/// The length of a per cent sign at the start, with the spaces before it.
fn percent_length(tokens: &[Token]) -> Option<usize> {
    let at = tokens.iter().position(|token| !token.is_space())?;
    let command = tokens[at].command();
    if command == "%" {
        return Some(at + 1);
    }
    if !expr::UPRIGHT.contains(&command) && command != "mbox" {
        return None;
    }
    let (inside, length) = argument(&tokens[at + 1..])?;
    let solid = inside.iter().filter(|token| !token.is_space());
    solid
        .map(Token::command)
        .eq(["%"])
        .then_some(at + 1 + length)
}

impl Lexer<'_> {
    /// The digits, dots and commas that the tokens start with, and how many tokens they take.
    fn digits_and_marks(&mut self, tokens: &[Token]) -> (String, usize) {
        let mut at = digit_count(tokens);
        let mut written = spell(&tokens[..at]);
        loop {
            let (mark, length) = match &tokens[at..] {
                [open, comma, close, ..] if open.is('{') && comma.is(',') && close.is('}') => {
                    (",", 3)
                }
                [comma, ..] if comma.is(',') && self.lists <= 0 => (",", 1),
                [dot, ..] if dot.is('.') => (".", 1),
                [thin, ..] if thin.command() == "," => ("", 1),
                _ => return (written, at),
            };
            let count = digit_count(&tokens[at + length..]);
            if count == 0 || (mark.is_empty() && count != 3) {
                return (written, at);
            }
            self.notation.may_be_list |= (mark, length) == (",", 1);
            written += &(mark.to_owned() + &spell(&tokens[at + length..][..count]));
            at += length + count;
        }
    }

    /// A number as a plain decimal. Only commas that group thousands have a second mark after them.
    fn without_commas(&mut self, written: &str) -> Judged<String> {
        let (whole, fraction) = written.split_once('.').unwrap_or((written, ""));
        let groups = Vec::from_iter(whole.split(','));
        if groups[0].len() > 1 && groups[0].starts_with('0') {
            return Err(Reason::doubt(NOT_ONE_NUMBER));
        }
        let may_group = groups[0].len() <= 3
            && groups[0] != "0"
            && groups[1..].iter().all(|group| group.len() == 3);
        match groups.len() {
            _ if fraction.contains(['.', ',']) => Err(Reason::unread(NOT_ONE_NUMBER)),
            1 => Ok(written.into()),
            2 if fraction.is_empty() && !(may_group && self.follows(Convention::CommaGroups)) => {
                Ok(written.replace(',', "."))
            }
            _ if may_group => Ok(written.replace(',', "")),
            _ => Err(Reason::unread(NOT_ONE_NUMBER)),
        }
    }

    /// Adds the number that `part` starts with, and gives where it ends.
    pub(super) fn number(&mut self, part: Range<usize>) -> Judged<usize> {
        let (at, rest) = (part.start, &self.tokens[part.clone()]);
        // With no braces, TeX takes one digit here.
        if matches!(self.previous(), Some(Symbol::Power | Symbol::Subscript)) && rest[0].is_digit()
        {
            self.push(Symbol::Number(rest[0].to_string()), at..at + 1);
            return Ok(at + 1);
        }

        let (written, mut length) = self.digits_and_marks(rest);
        let mut digits = self.without_commas(&written)?;
        if let Some(point @ 1..) = digits.find('.') {
            let (whole, fraction) = (digits[..point].to_owned(), digits[point + 1..].to_owned());
            if self.follows(Convention::DotMultiplies) {
                self.push(Symbol::Number(whole), at..at + length);
                self.push(Symbol::Times, at..at + length);
                digits = fraction;
            } else if fraction.len() == 3 && self.follows(Convention::DotGroups) {
                digits = whole + &fraction;
            }
        }

        if let Some(sign) = percent_length(&rest[length..]) {
            length += sign;
            let next = rest[length..].iter().find(|token| !token.is_blank());
            if next.is_some_and(|next| next.is_digit() || next.is_letter() || next.is('(')) {
                return Err(Reason::doubt("`%` may be a remainder"));
            }
            // It stays a decimal, with two more places.
            if !self.follows(Convention::NoPercent) {
                digits += "e-2";
            }
        }
        self.push(Symbol::Number(digits), at..at + length);
        Ok(at + length)
    }
}
