//! Cuts text into tokens.

use super::names::{SUBSCRIPT_DIGITS, canonical};
use super::tokens::{
    Bracket, Keyword, Meaning, SYMBOLS, Token, builtin, command, keyword, reserved_word,
};
use super::{Decimal, ExprError, Names, citation};
use crate::input::quote;
use std::collections::BTreeSet;
use std::ops::Range;

pub const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// These set one word upright.
pub const UPRIGHT: [&str; 4] = ["operatorname", "mathrm", "text", "textrm"];
/// Environments that only arrange formulas, without their stars.
const DISPLAYS: [&str; 8] = [
    "equation", "align", "aligned", "gather", "gathered", "split", "multline", "eqnarray",
];

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub span: Range<usize>,
    /// Whether a new line, a `\quad` or the like stands before it.
    pub follows_break: bool,
}

impl Lexeme {
    /// The last of a text that ends at this offset.
    pub fn end(offset: usize) -> Self {
        Self {
            token: Token::End,
            span: offset..offset,
            follows_break: false,
        }
    }
}

fn length_while(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn letters(text: &str) -> &str {
    &text[..length_while(text, |c| c.is_ascii_alphabetic())]
}

/// The contents of the braces that the text starts with, and the length of all.
fn braced(text: &str) -> Option<(&str, usize)> {
    let start = text.len() - text.trim_start_matches(' ').strip_prefix('{')?.len();
    let mut depth = 1;
    let length = text[start..].find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    })?;
    Some((text[start..start + length].trim(), start + length + 1))
}

fn is_in_name(c: char) -> bool {
    (c.is_alphabetic() && c != 'π') || c.is_ascii_digit() || SUBSCRIPT_DIGITS.contains(c)
}

/// The length of the subscripts and primes that the text starts with.
fn suffix_length(text: &str) -> usize {
    let mut length = length_while(text, |c| c == '\'' || SUBSCRIPT_DIGITS.contains(c));
    while let Some(rest) = text[length..].trim_start_matches(' ').strip_prefix('_') {
        let subscript = match braced(rest) {
            Some((_, length)) => length,
            None if rest.starts_with('\\') => 1 + letters(&rest[1..]).len(),
            None => length_while(rest, is_in_name),
        };
        length = text.len() - rest.len() + subscript;
        length += length_while(&text[length..], |c| c == '\'');
    }
    length
}

/// What the start of some text stands for, and its length.
struct Reading {
    meaning: Meaning,
    length: usize,
}

impl Reading {
    fn token(token: Token, length: usize) -> Self {
        Self {
            meaning: Meaning::Token(token),
            length,
        }
    }
}

struct Lexer<'a> {
    names: &'a Names,
    /// False while a name is being defined, which may be any word that is not reserved.
    knows_words: bool,
    /// The variables of the text's ranges. Nothing if it has none, and so no keywords.
    variables: Option<&'a [String]>,
}

impl Lexer<'_> {
    fn is_defined(&self, written: &str) -> bool {
        let name = canonical(written);
        self.names.has(&name) || self.is_variable(&name)
    }

    fn is_variable(&self, name: &String) -> bool {
        self.variables
            .is_some_and(|all| all.binary_search(name).is_ok())
    }

    fn keyword(&self, word: &str, length: usize) -> Option<Reading> {
        let keyword =
            keyword(word).filter(|_| self.variables.is_some() && !self.names.has(word))?;
        Some(Reading::token(Token::Keyword(keyword), length))
    }

    /// `stem` is the first `length` bytes of `text`, without any markup.
    fn word(&self, text: &str, stem: &str, length: usize) -> Reading {
        let full = length + suffix_length(&text[length..]);
        let name = canonical(&format!("{stem}{}", &text[length..full]));
        if let Some(keyword) = self.keyword(&name, full) {
            return keyword;
        }
        let is_defined = self.is_defined(&name) || !self.knows_words;
        match builtin(stem, is_defined, full > length) {
            Some(token) => Reading::token(token, length),
            None if self.names.rule(&name).is_some() && !self.is_variable(&name) => {
                Reading::token(Token::Rule(name), full)
            }
            None => Reading::token(Token::Name(name), full),
        }
    }

    /// Whether a name that is not defined is several letters that are, as `bc` or `ab_1` may be.
    fn is_product(&self, text: &str, stem: usize, full: usize) -> bool {
        let Some((last, _)) = text[..stem]
            .char_indices()
            .rfind(|(_, c)| c.is_alphabetic())
        else {
            return false;
        };
        let mut earlier = text[..last].split_inclusive(|_| true);
        last > 0
            && !self.is_defined(&text[..full])
            && self.is_defined(&text[last..full])
            && earlier.all(|letter| self.is_defined(letter))
    }

    fn plain_word(&self, text: &str) -> Option<Reading> {
        // A reserved word ends at a digit, as in `sqrt5`.
        if let Some(token) = reserved_word(letters(text)) {
            return Some(Reading::token(token, letters(text).len()));
        }
        let stem = length_while(text, is_in_name);
        let reading = (stem > 0).then(|| self.word(text, &text[..stem], stem))?;
        if matches!(reading.meaning, Meaning::Token(Token::Name(_)))
            && self.is_product(text, stem, reading.length)
        {
            let first = text.chars().next()?.len_utf8();
            return Some(Reading::token(
                Token::Name(canonical(&text[..first])),
                first,
            ));
        }
        Some(reading)
    }

    fn command(&self, text: &str) -> Option<Reading> {
        let name = Some(letters(&text[1..])).filter(|name| !name.is_empty())?;
        let length = 1 + name.len();
        if let Some((argument, more)) = braced(&text[length..]) {
            let length = length + more;
            match name {
                "label" | "tag" => {
                    return Some(Reading {
                        meaning: Meaning::Layout,
                        length,
                    });
                }
                "begin" | "end" if DISPLAYS.contains(&argument.trim_end_matches('*')) => {
                    return Some(Reading {
                        meaning: Meaning::Break,
                        length,
                    });
                }
                _ if UPRIGHT.contains(&name)
                    && !argument.is_empty()
                    && letters(argument) == argument =>
                {
                    return Some(self.word(text, argument, length));
                }
                _ => {}
            }
        }

        Some(match command(name) {
            Some(meaning) => Reading { meaning, length },
            // LaTeX's capital is a product or a set, and Mathematica's constant has no backslash.
            None if name == "Pi" => Reading::token(Token::Name(name.into()), length),
            None => self.word(text, name, length),
        })
    }

    fn next(&self, text: &str) -> Option<Reading> {
        let first = text.chars().next()?;
        if let Some((file, length)) = citation::leading(text) {
            return Some(Reading::token(Token::Name(citation::name_of(file)), length));
        }
        if (first.is_ascii_digit() || first == '.')
            && let Some((_, length)) = Decimal::prefix(text)
        {
            let starts_ellipsis = text[length - 1..].starts_with("...");
            let length = length - usize::from(starts_ellipsis);
            return Some(Reading::token(Token::Number(text[..length].into()), length));
        }
        if let Some(digit) = SUPERSCRIPT_DIGITS.chars().position(|digit| digit == first) {
            return Some(Reading::token(
                Token::Superscript(digit as i64),
                first.len_utf8(),
            ));
        }
        for (spellings, meaning) in &SYMBOLS {
            if let Some(spelling) = spellings
                .iter()
                .find(|spelling| text.starts_with(**spelling))
            {
                return Some(Reading {
                    meaning: meaning.clone(),
                    length: spelling.len(),
                });
            }
        }

        match first {
            '\\' => self.command(text),
            _ if first.is_whitespace() => Some(Reading {
                meaning: Meaning::Layout,
                length: first.len_utf8(),
            }),
            _ => (self.keyword(&text[..first.len_utf8()], first.len_utf8()))
                .or_else(|| self.plain_word(text)),
        }
    }
}

/// Removes the braces that only group a whole chain, as those of `\ensuremath{a = b}` do.
fn unwrap_chains(lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    let mut is_removed = vec![false; lexemes.len()];
    let mut open = Vec::new();
    // How many of the open brackets, from the outermost, are known to go.
    let mut going = 0;
    for (i, lexeme) in lexemes.iter().enumerate() {
        match lexeme.token {
            Token::Open(_) => open.push(i),
            Token::Close(_) => {
                is_removed[i] = open.pop().is_some_and(|opening| is_removed[opening]);
                going = going.min(open.len());
            }
            Token::Relation(_) => {
                while going < open.len()
                    && lexemes[open[going]].token == Token::Open(Bracket::Curly)
                {
                    is_removed[open[going]] = true;
                    going += 1;
                }
            }
            _ => {}
        }
    }

    let mut kept: Vec<Lexeme> = Vec::new();
    let mut follows_brace = false;
    for (mut lexeme, is_removed) in lexemes.into_iter().zip(is_removed) {
        lexeme.follows_break |= std::mem::replace(&mut follows_brace, is_removed);
        kept.extend((!is_removed).then_some(lexeme));
    }
    kept
}

/// The names that stand between a `for` and the `in` of a range, as x, y and k do in
/// `for x, y in [0, 1], integer k in [1, 9]`.
pub fn variables(text: &str) -> Vec<String> {
    if !text.contains("for") && !text.contains('∀') {
        return Vec::new();
    }
    let lexer = Lexer {
        names: &Names::new(),
        knows_words: false,
        variables: Some(&[]),
    };
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(Reading { meaning, length }) = lexer.next(&text[at..]) {
        if let Meaning::Token(token) = meaning {
            tokens.push(token);
        }
        at += length;
    }

    let first = tokens
        .iter()
        .position(|token| *token == Token::Keyword(Keyword::For));
    let parts = tokens[first.unwrap_or(tokens.len())..]
        .split_inclusive(|token| *token == Token::Keyword(Keyword::In));
    let mut names = Vec::new();
    for part in parts {
        if let [before @ .., Token::Keyword(Keyword::In)] = part {
            let listed = (before.iter().rev())
                .take_while(|token| matches!(token, Token::Name(_) | Token::Comma));
            names.extend(listed.filter_map(|token| match token {
                Token::Name(name) => Some(name.clone()),
                _ => None,
            }));
        }
    }
    names
}

/// The tokens of `text`, ending in [`Token::End`].
pub fn lexemes(text: &str, names: &Names) -> Result<Vec<Lexeme>, ExprError> {
    let mut variables = variables(text);
    variables.sort();
    let lexer = Lexer {
        names,
        knows_words: true,
        variables: Some(&variables[..]).filter(|all| !all.is_empty()),
    };
    let mut found = Vec::new();
    let mut follows_break = false;
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let Some(Reading { meaning, length }) = lexer.next(&text[at..]) else {
            return Err(ExprError::new(
                at..at + first.len_utf8(),
                format!("unexpected {}", quote(&first.to_string())),
            ));
        };
        match meaning {
            Meaning::Token(token) => found.push(Lexeme {
                token,
                span: at..at + length,
                follows_break: std::mem::take(&mut follows_break),
            }),
            Meaning::Break => follows_break = true,
            Meaning::Layout => {}
        }
        at += length;
    }

    found.push(Lexeme {
        follows_break,
        ..Lexeme::end(text.trim_end().len())
    });
    Ok(unwrap_chains(found))
}

/// The names of the values and functions in a text. One that cannot be cut into tokens is taken to
/// use every name that rests on a file.
pub fn used_names(text: &str, names: &Names) -> BTreeSet<String> {
    let Ok(all) = lexemes(text, names) else {
        return names.grounds.keys().cloned().collect();
    };
    let used = all.into_iter().filter_map(|lexeme| match lexeme.token {
        Token::Name(name) | Token::Rule(name) => Some(name),
        _ => None,
    });
    used.collect()
}

/// The one spelling of a name; nothing if an expression would not read the text as one.
pub fn name(written: &str) -> Option<String> {
    let lexer = Lexer {
        names: &Names::new(),
        knows_words: false,
        variables: None,
    };
    match lexer.next(written)? {
        Reading {
            meaning: Meaning::Token(Token::Name(name)),
            length,
        } if length == written.len() && citation::leading(written).is_none() => Some(name),
        _ => None,
    }
}
