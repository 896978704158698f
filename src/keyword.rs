//! Choices that a user makes by a word, such as a format. The command, Python and Rust share the words.

use crate::input::{InputError, quote};

pub trait Keyword: Copy + PartialEq + 'static {
    /// What is chosen, as in "there is no format".
    const NOUN: &str;
    /// Each choice with its words, of which the first is its name.
    const WORDS: &[(Self, &[&str])];

    fn name(self) -> &'static str {
        let listed = Self::WORDS.iter().find(|(choice, _)| *choice == self);
        listed.expect("every choice is listed").1[0]
    }

    /// In any case.
    fn named(word: &str) -> Result<Self, InputError> {
        let is_meant = |own: &&str| own.eq_ignore_ascii_case(word);
        let found = Self::WORDS
            .iter()
            .find(|(_, words)| words.iter().any(is_meant));
        match found {
            Some(&(choice, _)) => Ok(choice),
            None => Err(InputError::new(format!(
                "there is no {} {}",
                Self::NOUN,
                quote(word)
            ))),
        }
    }
}
