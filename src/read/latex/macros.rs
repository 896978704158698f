//! The author's macros: reading their definitions, and replacing their uses.

use super::input::Input;
use super::tokens::{Token, TokenKind, spell};
use rustc_hash::FxHashMap;

#[derive(Clone, Default)]
pub struct Macro {
    parameters: usize,
    /// The default of the first parameter, if that is optional.
    default: Option<Vec<Token>>,
    body: Vec<Token>,
}

impl Macro {
    fn arguments(&self, input: &mut Input) -> Vec<Vec<Token>> {
        let arguments = (0..self.parameters).map(|i| match &self.default {
            Some(default) if i == 0 => input.optional_argument().unwrap_or_else(|| default.clone()),
            _ => input.argument(),
        });
        arguments.collect()
    }

    /// Whether it holds numbers of its own. If so, a relation in it is a claim made where it is
    /// defined. Any other macro is only notation.
    fn has_digits(&self) -> bool {
        self.body
            .windows(2)
            .any(|pair| !pair[0].is('#') && pair[1].char().is_some_and(|c| c.is_ascii_digit()))
    }

    /// Takes the arguments from the input. It stops early once the result is longer than `most`.
    pub fn apply(&self, call: &Token, input: &mut Input, most: usize) -> Vec<Token> {
        let arguments = self.arguments(input);
        let has_digits = self.has_digits();
        let mut result = Vec::new();
        let mut body = self.body.iter();
        while let Some(mut token) = body.next().filter(|_| result.len() <= most) {
            // `##` stands for the `#` of an inner definition.
            if token.is('#')
                && let Some(next) = body.next()
            {
                let number = next.char().and_then(|c| c.to_digit(10)?.checked_sub(1));
                if let Some(argument) = number.and_then(|number| arguments.get(number as usize)) {
                    result.extend_from_slice(argument);
                    continue;
                }
                token = next;
            }
            result.push(if has_digits {
                token.clone()
            } else {
                call.with(token.kind.clone())
            });
        }
        result
    }
}

#[derive(Default)]
pub struct Macros(FxHashMap<String, Macro>);

fn defined_name(input: &mut Input) -> String {
    input.take('*');
    let argument = input.argument();
    argument.iter().map(Token::command).collect()
}

/// What follows the name in `\newcommand`.
fn latex_definition(input: &mut Input) -> Macro {
    let parameters = input
        .optional_argument()
        .and_then(|count| spell(&count).trim().parse().ok())
        .unwrap_or(0)
        .min(9);
    Macro {
        parameters,
        default: input.optional_argument(),
        body: input.argument(),
    }
}

/// What follows the name in `\def`. Nothing if its parameters have delimiters.
fn tex_definition(input: &mut Input) -> Option<Macro> {
    let pattern: Vec<_> = std::iter::from_fn(|| input.next_if(|token| !token.is('{'))).collect();
    let pattern = spell(&pattern);
    let body = input.argument();
    let pattern = pattern.trim();
    "#1#2#3#4#5#6#7#8#9".starts_with(pattern).then_some(Macro {
        parameters: pattern.len() / 2,
        default: None,
        body,
    })
}

fn chars(place: &Token, text: &str) -> Vec<Token> {
    text.chars()
        .map(|c| place.with(TokenKind::Char(c)))
        .collect()
}

impl Macros {
    pub fn get(&self, name: &str) -> Option<&Macro> {
        self.0.get(name)
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// What follows the name in `\let`.
    fn copy(&self, input: &mut Input) -> Macro {
        input.take('=');
        input.skip_while(|token| token.is(' '));
        let Some(original) = input.next_if(|_| true) else {
            return Macro::default();
        };
        match &original.kind {
            TokenKind::Command(name) => self.get(name).cloned().unwrap_or_else(|| Macro {
                body: vec![original.with(TokenKind::Builtin(name.clone()))],
                ..Macro::default()
            }),
            _ => Macro {
                body: vec![original],
                ..Macro::default()
            },
        }
    }

    /// Reads the definition that this command starts. False if it starts none.
    pub fn define(&mut self, command: &Token, input: &mut Input) -> bool {
        let kind = command.command();
        let name = match kind {
            "newcommand"
            | "renewcommand"
            | "providecommand"
            | "DeclareRobustCommand"
            | "def"
            | "gdef"
            | "edef"
            | "xdef"
            | "let"
            | "DeclareMathOperator"
            | "DeclarePairedDelimiter"
            | "NewDocumentCommand"
            | "RenewDocumentCommand"
            | "newenvironment"
            | "renewenvironment" => defined_name(input),
            _ => return false,
        };

        let definition = match kind {
            "def" | "gdef" | "edef" | "xdef" => tex_definition(input),
            "let" => Some(self.copy(input)),
            "DeclareMathOperator" => {
                let head = vec![command.with(TokenKind::Builtin("operatorname".into()))];
                Some(Macro {
                    body: [
                        head,
                        chars(command, "{"),
                        input.argument(),
                        chars(command, "}"),
                    ]
                    .concat(),
                    ..Macro::default()
                })
            }
            "DeclarePairedDelimiter" => Some(Macro {
                parameters: 1,
                default: None,
                body: [input.argument(), chars(command, "#1"), input.argument()].concat(),
            }),
            // These are not simple. Their bodies are passed over, and their uses stay unread.
            "NewDocumentCommand"
            | "RenewDocumentCommand"
            | "newenvironment"
            | "renewenvironment" => {
                latex_definition(input);
                input.argument();
                None
            }
            _ => Some(latex_definition(input)),
        };

        match definition {
            _ if kind == "providecommand" && self.0.contains_key(&name) => {}
            Some(definition) => _ = self.0.insert(name, definition),
            None => self.remove(&name),
        }
        true
    }
}
