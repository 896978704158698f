//! The second stage: follows `\input`, expands macros, and drops what TeX would not typeset.

use super::input::Input;
use super::macros::Macros;
use super::tokens::{Token, TokenKind, spell, tokenize};
use crate::input::{limit, quote};
use crate::read::points::decode;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Marks the argument of `\ensuremath`, which is a formula in text, and no group in a formula.
pub const ENSURED: &str = "ensuremath";

/// Marks what is set beside a formula, as above a sign, if it has a relation of its own.
pub const REMARK: &str = "theta5 remark";

/// Without their stars.
const MATH_ENVIRONMENTS: [&str; 15] = [
    "math",
    "displaymath",
    "equation",
    "align",
    "alignat",
    "xalignat",
    "xxalignat",
    "flalign",
    "gather",
    "multline",
    "eqnarray",
    "IEEEeqnarray",
    "dmath",
    "empheq",
    ENSURED,
];
/// Environments whose first argument only lays them out.
const WITH_COLUMNS: [&str; 10] = [
    "tabular",
    "longtable",
    "alignat",
    "xalignat",
    "xxalignat",
    "alignedat",
    "IEEEeqnarray",
    "empheq",
    "array",
    "subarray",
];

pub fn is_math_environment(name: &str) -> bool {
    MATH_ENVIRONMENTS.contains(&name)
}

pub struct Expanded {
    pub tokens: Vec<Token>,
    pub files: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

/// The expansion of one macro in the source, with all that it leads to.
struct Run {
    start: Token,
    /// The tokens that had been emitted before it.
    emitted: usize,
    size: usize,
}

struct Expander {
    input: Input,
    macros: Macros,
    /// The files that are being read, from the outermost.
    open: Vec<PathBuf>,
    run: Option<Run>,
    /// The outermost math environment that is open.
    display: Option<Arc<str>>,
    /// The tokens that macros and included files have added.
    added: usize,
    result: Expanded,
}

fn is_conditional(token: &Token) -> bool {
    token.command().starts_with("if") && !matches!(token.command(), "iff" | "ifthenelse")
}

/// Nothing if the remark has no relation, which must not vanish.
fn as_remark(place: &Token, remark: Vec<Token>) -> Vec<Token> {
    if !remark.iter().any(Token::is_sign) {
        return Vec::new();
    }
    place.enclosing(REMARK, remark)
}

impl Expander {
    fn warn(&mut self, token: &Token, what: String) {
        let file = self.result.files[usize::from(token.file)].display();
        self.result
            .warnings
            .push(format!("{file}:{}: {what}", token.line));
    }

    fn open(&mut self, path: PathBuf, mut text: &str) {
        if text.starts_with(super::APPENDIX_SIGN) {
            let head = text
                .split_inclusive('\n')
                .take_while(|line| line.starts_with('%'));
            text = &text[..head.map(str::len).sum()];
        }
        self.input
            .push(tokenize(text, self.result.files.len() as u16));
        self.open.push(path.canonicalize().unwrap_or_default());
        self.result.files.push(path);
    }

    /// Beside the main file, as TeX looks, or else beside the including one.
    fn find(&self, token: &Token, name: &str, extension: &str) -> Option<PathBuf> {
        let folders = [0, usize::from(token.file)]
            .map(|file| self.result.files[file].parent().unwrap_or(Path::new("")));
        let names = [format!("{name}.{extension}"), name.to_owned()];
        folders
            .iter()
            .flat_map(|folder| names.iter().map(|name| folder.join(name)))
            .find(|path| path.is_file())
    }

    fn read(&self, path: &Path) -> Result<String, String> {
        if path
            .canonicalize()
            .is_ok_and(|path| self.open.contains(&path))
        {
            return Err("it includes itself".into());
        }
        if self.result.files.len() >= limit::TEX_FILES || self.added > limit::TEX_TOKENS {
            return Err("the source is over the limit".into());
        }
        let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
        Ok(decode(&bytes).map_err(|error| error.cause)?.into_owned())
    }

    fn include(&mut self, token: &Token, name: &str, extension: &str) {
        let path = self
            .find(token, name.trim().trim_matches('"'), extension)
            .ok_or("there is no such file".to_owned());
        match path.and_then(|path| Ok((self.read(&path)?, path))) {
            Ok((text, path)) => {
                self.added += text.len();
                self.open(path, &text);
            }
            Err(cause) => self.warn(token, format!("{} is not checked: {cause}", quote(name))),
        }
    }

    /// A file name, with any macros in it that have no parameters replaced.
    fn file_name(&mut self) -> String {
        self.input.skip_while(|token| token.is(' '));
        let tokens = match self.input.peek() {
            Some(next) if next.is('{') => self.input.argument(),
            _ => std::iter::from_fn(|| {
                self.input
                    .next_if(|token| token.char().is_some_and(|c| !" }".contains(c)))
            })
            .collect(),
        };
        let parts = tokens
            .iter()
            .map(|token| match self.macros.get(token.command()) {
                Some(definition) => {
                    spell(&definition.apply(token, &mut Input::default(), limit::TEX_EXPANSION))
                }
                None => token.to_string(),
            });
        parts.collect()
    }

    /// Only an author's own packages are read, for their macros.
    fn use_packages(&mut self, token: &Token) {
        self.input.optional_argument();
        for name in self.file_name().rsplit(',').map(str::trim) {
            if self.find(token, &format!("{name}.sty"), "sty").is_some() {
                self.include(token, name, "sty");
            }
        }
    }

    /// Up to the matching `\else` or `\fi`.
    fn skip_false_branch(&mut self) {
        let mut depth = 0;
        while let Some(token) = self.input.next_if(|_| true) {
            match token.command() {
                "fi" | "else" if depth == 0 => return,
                "fi" => depth -= 1,
                _ => depth += usize::from(is_conditional(&token)),
            }
        }
    }

    /// Puts tokens back, as the result of `origin`. It cuts off an expansion that has grown too long.
    fn substitute(&mut self, origin: &Token, mut tokens: Vec<Token>) {
        let emitted = self.result.tokens.len();
        let run = self.run.get_or_insert_with(|| Run {
            start: origin.clone(),
            emitted,
            size: 0,
        });
        run.size += tokens.len() + 1;
        self.added += tokens.len() + 1;
        if run.size <= limit::TEX_EXPANSION && self.added <= limit::TEX_TOKENS {
            tokens.iter_mut().for_each(|token| token.is_expanded = true);
            return self.input.push(tokens);
        }

        let Some(Run { start, emitted, .. }) = self.run.take() else {
            return;
        };
        self.input.skip_while(|token| token.is_expanded);
        self.macros.remove(start.command());
        self.result.tokens.truncate(emitted);
        self.warn(
            &start,
            format!("{start} expands beyond the limit, and is cut off"),
        );
        self.result
            .tokens
            .push(start.with(TokenKind::Builtin("unread".into())));
    }

    /// TeX takes these arguments before it expands them, so each gets braces first.
    fn brace_arguments(&mut self, token: Token, count: usize) {
        let mut tokens = Vec::new();
        if let Some(index) = self.input.optional_argument().filter(|_| count == 1) {
            tokens.extend(
                [
                    vec![token.with(TokenKind::Char('['))],
                    index,
                    vec![token.with(TokenKind::Char(']'))],
                ]
                .concat(),
            );
        }
        for _ in 0..count {
            tokens.extend(
                [
                    vec![token.with(TokenKind::Char('{'))],
                    self.input.argument(),
                    vec![token.with(TokenKind::Char('}'))],
                ]
                .concat(),
            );
        }
        self.result.tokens.push(token.clone());
        self.substitute(&token, tokens);
    }

    /// Takes a length such as `-1.5em`. Like `\hspace`, it may part two statements.
    fn space_of_any_width(&mut self, token: &Token) {
        self.input
            .skip_while(|next| next.is_digit() || next.char().is_some_and(|c| " +-.".contains(c)));
        for _ in 0..2 {
            self.input.next_if(Token::is_letter);
        }
        self.result
            .tokens
            .push(token.with(TokenKind::Builtin("quad".into())));
    }

    fn environment(&mut self, token: &Token) {
        let name = spell(&self.input.argument());
        match (token.command(), name.trim().trim_end_matches('*')) {
            ("end", "document") => self.input.skip_while(|_| true),
            ("end", name) => {
                self.display.take_if(|display| **display == *name);
                (self.result.tokens).push(token.with(TokenKind::End(name.into())));
            }
            (_, name) => {
                if WITH_COLUMNS.contains(&name) {
                    self.input.optional_argument();
                    self.input.argument();
                }
                if is_math_environment(name) {
                    self.display.get_or_insert(name.into());
                }
                (self.result.tokens).push(token.with(TokenKind::Begin(name.into())));
            }
        }
    }

    /// Text between two rows of a display is prose between two displays.
    fn between_rows(&mut self, token: &Token) {
        let text = self.input.argument();
        let Some(display) = self.display.clone() else {
            return self.substitute(token, text);
        };
        let [end, begin] =
            [TokenKind::End, TokenKind::Begin].map(|kind| token.with(kind(display.clone())));
        // Its formulas are the author's own, and no macro's.
        self.input.push([vec![end], text, vec![begin]].concat());
    }

    fn builtin(&mut self, token: Token) {
        match token.command() {
            "input" | "include" | "subfile" | "subfileinclude" | "InputIfFileExists" => {
                let name = self.file_name();
                self.include(&token, &name, "tex");
            }
            "import" | "subimport" | "inputfrom" | "subinputfrom" | "includefrom"
            | "subincludefrom" => {
                self.input.take('*');
                let path = Path::new(&self.file_name()).join(self.file_name());
                self.include(&token, &path.to_string_lossy(), "tex");
            }
            "usepackage" | "RequirePackage" => self.use_packages(&token),
            "endinput" => self.input.skip_while(|_| true),
            "iffalse" => self.skip_false_branch(),
            "begin" | "end" => self.environment(&token),
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" | "binom" | "dbinom"
            | "tbinom" => self.brace_arguments(token, 2),
            "sqrt" => self.brace_arguments(token, 1),
            "ensuremath" | "boxed" => {
                let formula = token.enclosing(ENSURED, self.input.argument());
                self.substitute(&token, formula);
            }
            // What stands above a sign is a remark, unless it asks.
            "stackrel" | "overset" | "underset" => {
                let remark = self.input.argument();
                let mut sign = self.input.argument();
                if remark.iter().any(|token| token.is('?')) {
                    let mark = vec![token.with(TokenKind::Char('?'))];
                    sign = [mark.clone(), sign, mark].concat();
                }
                sign.extend(as_remark(&token, remark));
                self.substitute(&token, sign);
            }
            "tag" => {
                self.input.take('*');
                let remark = as_remark(&token, self.input.argument());
                self.input.push(remark);
            }
            // siunitx's number and angle.
            "num" | "ang" => {
                self.input.optional_argument();
                let sign = token.made(if token.command() == "ang" {
                    "^\\circ"
                } else {
                    ""
                });
                let number = [self.input.argument(), sign].concat();
                self.substitute(&token, number);
            }
            "degree" | "textdegree" => self.substitute(&token, token.made("^\\circ")),
            "kern" | "mkern" | "hskip" | "mskip" => self.space_of_any_width(&token),
            "smash" | "mathclap" | "mathllap" | "mathrlap" | "lefteqn" | "shoveleft"
            | "shoveright" => {
                self.input.optional_argument();
                let contents = self.input.argument();
                self.substitute(&token, contents);
            }
            "label" | "color" | "textcolor" | "phantom" | "hphantom" | "vphantom" | "hspace"
            | "mspace" | "vspace" | "cline" => {
                self.input.take('*');
                self.input.argument();
                self.result.tokens.extend(
                    matches!(token.command(), "hspace" | "mspace")
                        .then(|| token.with(TokenKind::Builtin("quad".into()))),
                );
            }
            "intertext" | "shortintertext" | "noalign" => self.between_rows(&token),
            "displaybreak" | "allowdisplaybreaks" | "pagebreak" | "nopagebreak" => {
                self.input.optional_argument();
            }
            "\\" => {
                // Only a bracket that touches the command is its spacing.
                self.input.next_if(|next| next.is('*'));
                if self.input.peek().is_some_and(|next| next.is('[')) {
                    self.input.optional_argument();
                }
                self.result.tokens.push(token);
            }
            "xspace" | "nonumber" | "notag" | "qedhere" | "relax" | "allowbreak" | "textstyle"
            | "displaystyle" | "hline" => {}
            _ if self.macros.define(&token, &mut self.input) => {}
            _ => self.result.tokens.push(token),
        }
    }

    fn step(&mut self, token: Token) {
        if !token.is_expanded {
            self.run = None;
        }
        match &token.kind {
            TokenKind::Command(name) if self.macros.get(name).is_some() => {
                let expansion = self.macros.get(name).map(|definition| {
                    definition.apply(&token, &mut self.input, limit::TEX_EXPANSION)
                });
                self.substitute(&token, expansion.unwrap_or_default());
            }
            TokenKind::Command(_) | TokenKind::Builtin(_) => self.builtin(token),
            TokenKind::EndOfFile => _ = self.open.pop(),
            _ => self.result.tokens.push(token),
        }
    }
}

pub fn expand(path: &Path, text: &str) -> Expanded {
    let result = Expanded {
        tokens: Vec::new(),
        files: Vec::new(),
        warnings: Vec::new(),
    };
    let mut expander = Expander {
        input: Input::default(),
        macros: Macros::default(),
        open: Vec::new(),
        run: None,
        display: None,
        added: 0,
        result,
    };
    expander.open(path.into(), text);
    while let Some(token) = expander.input.next() {
        expander.step(token);
    }
    expander.result
}
