//! The tokens of an expression. Plain text, Unicode, LaTeX and Mathematica spell them differently.

use super::Relation;
use crate::compute::ranges::Trend;
use std::cmp::Ordering::{Greater, Less};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Arcsin,
    Arccos,
    Arctan,
    Exp,
    Ln,
    /// It needs a base, as a subscript or as a second argument.
    Log,
    Log2,
    Log10,
    /// Mathematica's: natural, or with the base first.
    BaseFirstLog,
    Cbrt,
    /// The index is its second argument.
    Root,
    Abs,
    Floor,
    Ceiling,
    Min,
    Max,
    Factorial,
    Binomial,
}

impl Function {
    pub fn takes_an_angle(self) -> bool {
        matches!(
            self,
            Self::Sin | Self::Cos | Self::Tan | Self::Cot | Self::Sec | Self::Csc
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    Pi,
    Degree,
    E,
    GoldenRatio,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Bar,
    Floor,
    Ceiling,
}

impl Bracket {
    pub fn closing(self) -> char {
        match self {
            Self::Round => ')',
            Self::Square => ']',
            Self::Curly => '}',
            Self::Bar => '|',
            Self::Floor => '⌋',
            Self::Ceiling => '⌉',
        }
    }

    /// What the brackets do to their contents.
    pub fn function(self) -> Option<Function> {
        match self {
            Self::Bar => Some(Function::Abs),
            Self::Floor => Some(Function::Floor),
            Self::Ceiling => Some(Function::Ceiling),
            _ => None,
        }
    }
}

/// What is looked for in a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    Max,
    Min,
    Zero,
}

impl Sought {
    pub fn name(self) -> &'static str {
        match self {
            Self::Max => "max",
            Self::Min => "min",
            Self::Zero => "zero",
        }
    }
}

/// These are tokens only in a text that has a range. Elsewhere the words are names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    For,
    Integer,
    In,
    Infinity,
    Colon,
    Is,
    Trend(Trend),
    Zero,
}

pub const TRENDS: [(&str, Trend); 4] = [
    (
        "increasing",
        Trend {
            way: Greater,
            is_strict: true,
        },
    ),
    (
        "decreasing",
        Trend {
            way: Less,
            is_strict: true,
        },
    ),
    (
        "nondecreasing",
        Trend {
            way: Greater,
            is_strict: false,
        },
    ),
    (
        "nonincreasing",
        Trend {
            way: Less,
            is_strict: false,
        },
    ),
];

/// Of a word, a LaTeX command without its backslash, or one character.
pub fn keyword(word: &str) -> Option<Keyword> {
    Some(match word {
        "for" | "forall" | "∀" => Keyword::For,
        "integer" | "integers" => Keyword::Integer,
        "in" | "∈" => Keyword::In,
        "inf" | "infty" | "infinity" | "Infinity" | "∞" => Keyword::Infinity,
        ":" | "colon" => Keyword::Colon,
        "is" => Keyword::Is,
        "zero" => Keyword::Zero,
        _ => Keyword::Trend(TRENDS.iter().find(|(name, _)| *name == word)?.1),
    })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Number(String),
    /// In its one spelling: `\theta_{1}` and `θ₁` are `theta_1`.
    Name(String),
    Constant(Constant),
    Function(Function),
    /// The name of a function that the user has defined.
    Rule(String),
    Keyword(Keyword),
    Relation(Relation),
    Open(Bracket),
    Close(Bracket),
    /// A bar that does not say whether it opens or closes.
    Bar,
    Superscript(i64),
    Sqrt,
    Frac,
    /// TeX's `\over`, which divides a whole group.
    Atop,
    Binom,
    /// TeX's `\choose`, which parts a whole group.
    Choose,
    Bang,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Subscript,
    Comma,
    /// A full stop or a semicolon.
    Stop,
    Ellipsis,
    End,
}

impl Token {
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number(_))
    }
}

/// What a spelling stands for.
#[derive(Clone)]
pub enum Meaning {
    Token(Token),
    Layout,
    /// It ends a statement, unless the statement must go on.
    Break,
}

const fn relation(relation: Relation) -> Meaning {
    Meaning::Token(Token::Relation(relation))
}

/// Longer spellings come first.
pub static SYMBOLS: [(&[&str], Meaning); 36] = [
    (
        &["^\\circ", "^{\\circ}", "°"],
        Meaning::Token(Token::Constant(Constant::Degree)),
    ),
    (&["\\left|"], Meaning::Token(Token::Open(Bracket::Bar))),
    (&["\\right|"], Meaning::Token(Token::Close(Bracket::Bar))),
    (&["\\left.", "\\right.", "{}"], Meaning::Layout),
    (&["...", "…", "⋯"], Meaning::Token(Token::Ellipsis)),
    (&["<=", "≤", "⩽"], relation(Relation::AtMost)),
    (&[">=", "≥", "⩾"], relation(Relation::AtLeast)),
    (&["!=", "≠", "\\not="], relation(Relation::NotEqual)),
    (&["≈", "≃"], relation(Relation::RoundsTo)),
    (&["==", "="], relation(Relation::Equal)),
    (&["<"], relation(Relation::Less)),
    (&[">"], relation(Relation::Greater)),
    (&["**", "^"], Meaning::Token(Token::Power)),
    (&["!"], Meaning::Token(Token::Bang)),
    (&["_"], Meaning::Token(Token::Subscript)),
    (&["+"], Meaning::Token(Token::Plus)),
    (&["-", "−", "–"], Meaning::Token(Token::Minus)),
    (&["*", "·", "⋅", "×", "∙"], Meaning::Token(Token::Times)),
    (&["/", "÷", "⁄", "∕"], Meaning::Token(Token::Over)),
    (&["√"], Meaning::Token(Token::Sqrt)),
    (&["π"], Meaning::Token(Token::Constant(Constant::Pi))),
    (&[","], Meaning::Token(Token::Comma)),
    (&[".", ";"], Meaning::Token(Token::Stop)),
    (&["|"], Meaning::Token(Token::Bar)),
    (&["("], Meaning::Token(Token::Open(Bracket::Round))),
    (&[")"], Meaning::Token(Token::Close(Bracket::Round))),
    (&["["], Meaning::Token(Token::Open(Bracket::Square))),
    (&["]"], Meaning::Token(Token::Close(Bracket::Square))),
    (&["{", "\\{"], Meaning::Token(Token::Open(Bracket::Curly))),
    (&["}", "\\}"], Meaning::Token(Token::Close(Bracket::Curly))),
    (&["⌊"], Meaning::Token(Token::Open(Bracket::Floor))),
    (&["⌋"], Meaning::Token(Token::Close(Bracket::Floor))),
    (&["⌈"], Meaning::Token(Token::Open(Bracket::Ceiling))),
    (&["⌉"], Meaning::Token(Token::Close(Bracket::Ceiling))),
    (
        &[
            "\n", "\r", "\u{2028}", "\\\\", "\\[", "\\]", "\\(", "\\)", "$", "&",
        ],
        Meaning::Break,
    ),
    (
        &["\\,", "\\;", "\\:", "\\>", "\\!", "\\ ", "~"],
        Meaning::Layout,
    ),
];

/// Words that no definition can replace.
pub fn reserved_word(word: &str) -> Option<Token> {
    Some(Token::Function(match word {
        "sqrt" => return Some(Token::Sqrt),
        "pi" => return Some(Token::Constant(Constant::Pi)),
        "deg" | "degree" => return Some(Token::Constant(Constant::Degree)),
        "sin" => Function::Sin,
        "cos" => Function::Cos,
        "tan" => Function::Tan,
        "cot" => Function::Cot,
        "sec" => Function::Sec,
        "csc" => Function::Csc,
        "abs" => Function::Abs,
        "min" => Function::Min,
        "max" => Function::Max,
        _ => return None,
    }))
}

/// Words that have this meaning unless they are defined as names.
fn ordinary_word(word: &str) -> Option<Token> {
    Some(Token::Function(match word {
        "Sqrt" | "Pi" | "Degree" | "Sin" | "Cos" | "Tan" | "Cot" | "Sec" | "Csc" | "Abs"
        | "Min" | "Max" => return reserved_word(&word.to_lowercase()),
        "e" | "E" => return Some(Token::Constant(Constant::E)),
        "GoldenRatio" => return Some(Token::Constant(Constant::GoldenRatio)),
        "arcsin" | "asin" | "ArcSin" => Function::Arcsin,
        "arccos" | "acos" | "ArcCos" => Function::Arccos,
        "arctan" | "atan" | "ArcTan" => Function::Arctan,
        "exp" | "Exp" => Function::Exp,
        "ln" => Function::Ln,
        "log" | "lg" => Function::Log,
        "log2" | "Log2" => Function::Log2,
        "log10" | "Log10" => Function::Log10,
        "Log" => Function::BaseFirstLog,
        "cbrt" | "CubeRoot" => Function::Cbrt,
        "root" | "Surd" => Function::Root,
        "binomial" | "Binomial" => Function::Binomial,
        "floor" | "Floor" => Function::Floor,
        "ceil" | "Ceiling" => Function::Ceiling,
        _ => return None,
    }))
}

/// What a word means by itself, if anything. `is_defined` and `has_suffix` are about the name that
/// the word makes with any subscripts and primes after it.
pub fn builtin(word: &str, is_defined: bool, has_suffix: bool) -> Option<Token> {
    let ordinary = match ordinary_word(word) {
        // `e_1` is a name, and the subscript of `log_2` is a base.
        Some(Token::Constant(_)) if has_suffix => None,
        _ if is_defined => None,
        ordinary => ordinary,
    };
    reserved_word(word).or(ordinary)
}

/// What a whole symbol or command stands for, unless it is a name or a word.
pub fn meaning(spelling: &str) -> Option<Meaning> {
    match SYMBOLS.iter().find(|(all, _)| all.contains(&spelling)) {
        Some((_, meaning)) => Some(meaning.clone()),
        None => command(spelling.strip_prefix('\\')?),
    }
}

/// A LaTeX command that is neither a name nor a word.
pub fn command(name: &str) -> Option<Meaning> {
    let token = match name {
        "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => Token::Frac,
        "binom" | "dbinom" | "tbinom" => Token::Binom,
        "choose" => Token::Choose,
        "over" => Token::Atop,
        "cdot" | "times" | "ast" => Token::Times,
        "div" => Token::Over,
        "le" | "leq" | "leqslant" | "leqq" => Token::Relation(Relation::AtMost),
        "ge" | "geq" | "geqslant" | "geqq" => Token::Relation(Relation::AtLeast),
        "ne" | "neq" => Token::Relation(Relation::NotEqual),
        "lt" => Token::Relation(Relation::Less),
        "gt" => Token::Relation(Relation::Greater),
        "approx" | "simeq" | "doteq" | "thickapprox" => Token::Relation(Relation::RoundsTo),
        "ldots" | "dots" | "cdots" | "dotsc" | "dotso" => Token::Ellipsis,
        "lvert" => Token::Open(Bracket::Bar),
        "rvert" => Token::Close(Bracket::Bar),
        "lfloor" => Token::Open(Bracket::Floor),
        "rfloor" => Token::Close(Bracket::Floor),
        "lceil" => Token::Open(Bracket::Ceiling),
        "rceil" => Token::Close(Bracket::Ceiling),
        "quad" | "qquad" | "newline" | "cr" | "hfil" | "hfill" => return Some(Meaning::Break),
        _ => return (is_space(name) || is_size(name)).then_some(Meaning::Layout),
    };
    Some(Meaning::Token(token))
}

/// Whether a command, without its backslash, is one of the spaces of TeX, LaTeX and amsmath that take
/// no argument and are narrower than `\quad`.
pub fn is_space(name: &str) -> bool {
    matches!(
        name,
        " " | ","
            | ":"
            | ";"
            | ">"
            | "!"
            | "thinspace"
            | "medspace"
            | "thickspace"
            | "negthinspace"
            | "negmedspace"
            | "negthickspace"
            | "enspace"
            | "enskip"
            | "space"
            | "nobreakspace"
    )
}

/// Whether it is one of theirs that choose a size, a style, a class or a line break, and set nothing.
pub fn is_size(name: &str) -> bool {
    let stem = name.strip_suffix(['l', 'r', 'm']).unwrap_or(name);
    matches!(stem, "big" | "Big" | "bigg" | "Bigg")
        || matches!(
            name,
            "left"
                | "right"
                | "middle"
                | "displaystyle"
                | "textstyle"
                | "scriptstyle"
                | "scriptscriptstyle"
                | "tiny"
                | "scriptsize"
                | "footnotesize"
                | "small"
                | "normalsize"
                | "large"
                | "Large"
                | "LARGE"
                | "huge"
                | "Huge"
                | "strut"
                | "mathstrut"
                | "limits"
                | "nolimits"
                | "displaylimits"
                | "mathopen"
                | "mathclose"
                | "mathord"
                | "mathinner"
                | "nobreak"
                | "allowbreak"
                | "displaybreak"
                | "linebreak"
                | "nolinebreak"
                | "nonscript"
                | "ensuremath"
                | "boxed"
                | "xspace"
                | "mathrm"
                | "nonumber"
                | "notag"
        )
}
