//! The first stage: TeX's tokens, without comments and verbatim text.

use crate::read::expr;
use std::fmt;
use std::sync::Arc;

/// Marks the text of a comment that starts so, which is for us.
pub const DIRECTIVE: &str = "theta5:";
/// Environments whose contents TeX does not read as usual, without their stars.
const VERBATIM: [&str; 9] = [
    "verbatim",
    "Verbatim",
    "BVerbatim",
    "lstlisting",
    "minted",
    "comment",
    "alltt",
    "filecontents",
    "spverbatim",
];
/// Commands whose argument stands between two of any character, or in braces.
const INLINE_VERBATIM: [&str; 7] = [
    "verb",
    "Verb",
    "lstinline",
    "url",
    "href",
    "path",
    "mintinline",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// Without its backslash.
    Command(Arc<str>),
    /// A command as LaTeX defines it, whatever the author has since made of its name.
    Builtin(Arc<str>),
    Char(char),
    /// An empty line.
    Paragraph,
    Begin(Arc<str>),
    End(Arc<str>),
    EndOfFile,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// The number of the token's file, by the order in which files were opened.
    pub file: u16,
    pub line: u32,
    /// Whether a macro put it here.
    pub is_expanded: bool,
}

impl Token {
    pub fn is(&self, c: char) -> bool {
        self.kind == TokenKind::Char(c)
    }

    pub fn char(&self) -> Option<char> {
        if let TokenKind::Char(c) = self.kind {
            Some(c)
        } else {
            None
        }
    }

    /// Empty for anything but a command.
    pub fn command(&self) -> &str {
        match &self.kind {
            TokenKind::Command(name) | TokenKind::Builtin(name) => name,
            _ => "",
        }
    }

    /// Whether it only sets a narrow space.
    pub fn is_space(&self) -> bool {
        self.is(' ') || self.is('~') || expr::is_space(self.command())
    }

    /// Whether it sets nothing, or only a narrow space.
    pub fn is_blank(&self) -> bool {
        self.is_space() || expr::is_size(self.command())
    }

    /// Whether it is the sign of a relation.
    pub fn is_sign(&self) -> bool {
        expr::relation(&self.to_string()).is_some()
    }

    pub fn is_digit(&self) -> bool {
        self.char().is_some_and(|c| c.is_ascii_digit())
    }

    pub fn is_letter(&self) -> bool {
        self.char().is_some_and(char::is_alphabetic)
    }

    /// The tokens of some text of ours, at its place.
    pub fn made(&self, text: &str) -> Vec<Self> {
        let mut tokens = tokenize(text, self.file);
        tokens.pop();
        tokens
            .into_iter()
            .map(|token| self.with(token.kind))
            .collect()
    }

    /// Another token at the same place.
    pub fn with(&self, kind: TokenKind) -> Self {
        Self { kind, ..*self }
    }

    /// Some tokens inside an environment of ours, which begins and ends at its place.
    pub fn enclosing(&self, name: &str, contents: Vec<Self>) -> Vec<Self> {
        let [begin, end] =
            [TokenKind::Begin, TokenKind::End].map(|kind| self.with(kind(name.into())));
        [vec![begin], contents, vec![end]].concat()
    }

    /// The token's effect on the depth of braces.
    pub fn nesting(&self) -> isize {
        isize::from(self.is('{')) - isize::from(self.is('}'))
    }
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            TokenKind::Command(name) | TokenKind::Builtin(name) => write!(f, "\\{name}"),
            TokenKind::Char(c) => write!(f, "{c}"),
            TokenKind::Begin(name) => write!(f, "\\begin{{{name}}}"),
            TokenKind::End(name) => write!(f, "\\end{{{name}}}"),
            TokenKind::Paragraph | TokenKind::EndOfFile => Ok(()),
        }
    }
}

/// Whether a word is in a list of them, which spaces part.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|own| own == word)
}

pub fn spell(tokens: &[Token]) -> String {
    let mut text = String::with_capacity(tokens.len());
    for token in tokens {
        match token.char() {
            Some(c) => text.push(c),
            None => text += &token.to_string(),
        }
    }
    text
}

/// The contents of the braces at the start, or else the first token, and the length of either.
/// Spaces before it are passed.
pub fn argument(tokens: &[Token]) -> Option<(&[Token], usize)> {
    let start = tokens.iter().position(|token| !token.is(' '))?;
    Some(match closing_brace(&tokens[start..]) {
        Some(end) => (&tokens[start + 1..start + end], start + end + 1),
        None => (&tokens[start..=start], start + 1),
    })
}

/// A token's effect on the depth of brackets of any kind, since an interval may mix them.
pub fn depth_change(token: &Token) -> isize {
    match (&token.kind, token.command()) {
        (TokenKind::Char('(' | '[' | '{') | TokenKind::Begin(_), _) | (_, "{" | "langle") => 1,
        (TokenKind::Char(')' | ']' | '}') | TokenKind::End(_), _) | (_, "}" | "rangle") => -1,
        _ => 0,
    }
}

/// The length of the bracketed group that the tokens start with, or else of the first token.
pub fn group_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let end = tokens.iter().position(|token| {
        depth += depth_change(token);
        depth <= 0
    });
    end.map_or(tokens.len(), |end| end + 1)
}

/// The position of the brace that closes the one at the start.
pub fn closing_brace(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    tokens.first().filter(|first| first.is('{'))?;
    tokens.iter().position(|token| {
        depth += token.nesting();
        depth == 0
    })
}

/// The length of the verbatim text after a command of this name, if any.
fn verbatim_length(name: &str, rest: &str) -> Option<usize> {
    if name == "begin" {
        let (environment, _) = rest
            .trim_start_matches(' ')
            .strip_prefix('{')?
            .split_once('}')?;
        let end = VERBATIM
            .contains(&environment.trim_end_matches('*'))
            .then(|| format!("\\end{{{environment}}}"))?;
        return Some(
            rest.find(&end)
                .map_or(rest.len(), |start| start + end.len()),
        );
    }

    let line = INLINE_VERBATIM
        .contains(&name)
        .then(|| rest.split('\n').next())??;
    let mut argument = line.trim_start_matches('*');
    if (name == "lstinline" && argument.starts_with('[')) || name == "mintinline" {
        argument = argument.split_once([']', '}'])?.1;
    }
    let opening = argument
        .chars()
        .next()
        .filter(|&c| c == '{' || !matches!(name, "url" | "href" | "path"))?;
    let inner = &argument[opening.len_utf8()..];
    let (_, after) = inner.split_once(if opening == '{' && name != "verb" {
        '}'
    } else {
        opening
    })?;
    Some(line.len() - after.len())
}

struct Scanner<'a> {
    rest: &'a str,
    line: u32,
}

impl<'a> Scanner<'a> {
    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count() as u32;
        self.rest = rest;
        taken
    }

    fn advance_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    /// What follows a backslash.
    fn command(&mut self) -> Option<TokenKind> {
        let name = self.advance_while(|c| c.is_ascii_alphabetic() || c == '@');
        if name.is_empty() {
            let symbol = self.advance(self.rest.chars().next()?.len_utf8());
            return Some(TokenKind::Command(
                if symbol.trim().is_empty() {
                    " "
                } else {
                    symbol
                }
                .into(),
            ));
        }
        if let Some(length) = verbatim_length(name, self.rest) {
            self.advance(length);
            return Some(TokenKind::Builtin("verb".into()));
        }
        Some(TokenKind::Command(name.into()))
    }

    /// The token that starts with `first`, unless that starts a comment.
    fn next(&mut self, first: char) -> Option<TokenKind> {
        if first.is_whitespace() {
            let breaks = self
                .advance_while(char::is_whitespace)
                .matches('\n')
                .count();
            return Some(if breaks > 1 {
                TokenKind::Paragraph
            } else {
                TokenKind::Char(' ')
            });
        }
        self.advance(first.len_utf8());
        match first {
            '\\' => self.command(),
            '%' => {
                self.advance_while(|c| c != '\n');
                (self
                    .advance_while(char::is_whitespace)
                    .matches('\n')
                    .count()
                    > 1)
                .then_some(TokenKind::Paragraph)
            }
            _ => Some(TokenKind::Char(first)),
        }
    }
}

/// The tokens of a comment for us, if the text starts with one, as an environment at this place.
fn directive(text: &str, place: Token) -> Vec<Token> {
    let comment = text
        .strip_prefix('%')
        .map(|comment| comment.trim_start_matches(['%', ' ', '\t']));
    let Some(rest) = comment.and_then(|comment| comment.strip_prefix(DIRECTIVE)) else {
        return Vec::new();
    };
    let line = rest.lines().next().unwrap_or_default();
    let end = line
        .char_indices()
        .find(|&(i, c)| c == '%' && !line[..i].ends_with('\\'));
    let comment = place.made(&line[..end.map_or(line.len(), |(i, _)| i)]);
    place.enclosing(DIRECTIVE, comment)
}

/// The tokens of a file, which end in [`TokenKind::EndOfFile`].
pub fn tokenize(text: &str, file: u16) -> Vec<Token> {
    let mut scanner = Scanner {
        rest: text,
        line: 1,
    };
    let mut tokens = Vec::with_capacity(text.len());
    while let Some(first) = scanner.rest.chars().next() {
        let line = scanner.line;
        tokens.extend(directive(
            scanner.rest,
            Token {
                kind: TokenKind::Paragraph,
                file,
                line,
                is_expanded: false,
            },
        ));
        tokens.extend(scanner.next(first).map(|kind| Token {
            kind,
            file,
            line,
            is_expanded: false,
        }));
    }
    tokens.push(Token {
        kind: TokenKind::EndOfFile,
        file,
        line: scanner.line,
        is_expanded: false,
    });
    tokens
}
