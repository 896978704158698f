//! The tokens that are still to be read, and the arguments among them.

use super::tokens::{Token, TokenKind};

/// The next token is the last.
#[derive(Default)]
pub struct Input(Vec<Token>);

impl Input {
    pub fn next(&mut self) -> Option<Token> {
        self.0.pop()
    }

    pub fn peek(&self) -> Option<&Token> {
        self.0.last()
    }

    /// The next token, if it passes the test. No argument reaches past the end of a file.
    pub fn next_if(&mut self, test: impl FnOnce(&Token) -> bool) -> Option<Token> {
        self.0
            .pop_if(|token| token.kind != TokenKind::EndOfFile && test(token))
    }

    pub fn skip_while(&mut self, test: impl Fn(&Token) -> bool) {
        while self.next_if(&test).is_some() {}
    }

    /// Puts tokens back, to be read next.
    pub fn push(&mut self, tokens: Vec<Token>) {
        self.0.extend(tokens.into_iter().rev());
    }

    /// Takes this character if it comes next, after any spaces.
    pub fn take(&mut self, c: char) -> bool {
        self.skip_while(|token| token.is(' '));
        self.next_if(|token| token.is(c)).is_some()
    }

    /// Up to `closing`, outside all braces.
    fn until(&mut self, closing: char) -> Vec<Token> {
        let mut depth = 0;
        let mut tokens = Vec::new();
        while let Some(token) = self
            .next_if(|_| true)
            .filter(|token| depth > 0 || !token.is(closing))
        {
            depth += token.nesting();
            tokens.push(token);
        }
        tokens
    }

    /// One token, or the contents of one group.
    pub fn argument(&mut self) -> Vec<Token> {
        if self.take('{') {
            self.until('}')
        } else {
            Vec::from_iter(self.next_if(|token| !token.is('}')))
        }
    }

    pub fn optional_argument(&mut self) -> Option<Vec<Token>> {
        self.take('[').then(|| self.until(']'))
    }
}
