//! Tables that have a formula in one column and its decimal in the next, or in brackets beside it.
//!
//! Two columns may as well hold an argument and a value. So they make claims only if most rows agree.

use super::roles;
use super::sentence::Sentence;
use super::{Claim, Source, Trust};
use crate::read::expr::Relation;
use crate::read::latex::chains;
use crate::read::latex::hints::has_decimal;
use crate::read::latex::scope::Scope;
use crate::read::latex::sides::Written;
use crate::read::latex::tokens::{Token, TokenKind, is_among, spell};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

const TABLES: &str = "tabular tabularx tabulary longtable tblr array";
/// These add nothing to the value in a cell.
const LAYOUT: &str =
    "( ) toprule midrule bottomrule addlinespace textbf mathbf bm boldmath bf bfseries emph";
/// A heading with one of the first says that its column has the decimals. One of the second says that
/// they were found another way.
const DECIMAL_HEADINGS: &str =
    "decimal decimals approx approximate approximately numeric numerical numerically";
const MEASURED_HEADINGS: &str = "simulated simulation empirical measured observed experiment experimental \
    estimate estimated computed error";
/// A longer cell holds no value.
const LONGEST_CELL: usize = 400;

/// Each row's cells, by their places among the source's tokens.
type Rows = Vec<Vec<Range<usize>>>;

/// The claims that one column would make if it held the decimals of formulas.
pub struct Column<'a> {
    pub claims: Vec<Claim<'a>>,
    /// Whether its heading says so.
    pub is_announced: bool,
}

/// A table that is being read.
struct Open {
    rows: Rows,
    row: Vec<Range<usize>>,
    cell_start: usize,
    /// Of the braces and other environments in it.
    depth: isize,
}

fn tables(tokens: &[Token]) -> Vec<Rows> {
    let (mut open, mut finished) = (Vec::<Open>::new(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        if matches!(&token.kind, TokenKind::Begin(name) if is_among(name, TABLES)) {
            open.push(Open {
                rows: Vec::new(),
                row: Vec::new(),
                cell_start: at + 1,
                depth: 0,
            });
            continue;
        }
        let Some(table) = open.last_mut() else {
            continue;
        };
        let ends_table = matches!(&token.kind, TokenKind::End(name) if is_among(name, TABLES));
        let ends_row = ends_table || matches!(token.command(), "\\" | "tabularnewline");
        if ends_table || (table.depth == 0 && (ends_row || token.is('&'))) {
            table.row.push(table.cell_start..at);
            table.cell_start = at + 1;
            if ends_row {
                table.rows.push(std::mem::take(&mut table.row));
            }
        }
        table.depth += match token.kind {
            TokenKind::Begin(_) => 1,
            TokenKind::End(_) => -1,
            _ => token.nesting(),
        };
        if ends_table {
            finished.extend(open.pop().map(|table| table.rows));
        }
    }
    finished
}

/// The value in a cell: all of it, or the last side of an equation.
fn value(cell: &[Token], scope: &Scope) -> Option<Written> {
    let is_layout = |token: &&Token| {
        token.is('$') || token.kind == TokenKind::Paragraph || is_among(token.command(), LAYOUT)
    };
    let tokens = Vec::from_iter(cell.iter().filter(|token| !is_layout(token)).cloned());
    let [statement] = &chains::statements(&tokens)[..] else {
        return None;
    };
    let last = statement.sides.last()?.iter().copied();
    let is_value = (statement.signs.iter()).all(|sign| sign.relation.is_equation());
    is_value.then(|| Written::new(last, scope))
}

impl<'a> Source<'a> {
    /// A cell such as `$2\sqrt5$ (4.472)`, as its formula and what the brackets hold.
    fn split_cell(&self, cell: &Range<usize>) -> Option<[Range<usize>; 2]> {
        let mut solid = cell.clone().rev().filter(|&at| !self.tokens[at].is_space());
        let closing = solid.next().filter(|&at| self.tokens[at].is(')'))?;
        let opening = solid.find(|&at| self.tokens[at].is('('))?;
        Some([cell.start..opening, opening + 1..closing])
    }

    /// That the second of two parts of a table is the decimal of the formula in the first.
    fn claim_of_cells(&'a self, [left, right]: [Range<usize>; 2]) -> Option<Claim<'a>> {
        let at = (self.clauses).partition_point(|clause| clause.formula.extent.end <= left.start);
        let clause = (self.clauses.get(at)).filter(|own| own.formula.extent.start < left.end)?;
        if left.len().max(right.len()) > LONGEST_CELL {
            return None;
        }
        let token = self.tokens[right.clone()]
            .iter()
            .find(|token| token.is_digit())?;
        let decimal = value(&self.tokens[right], clause.scope)?;
        if !decimal.is_number() || !has_decimal(decimal.tree()?) {
            return None;
        }
        let formula = value(&self.tokens[left], clause.scope).filter(|own| !own.is_number())?;
        Some(Claim {
            sides: [formula, decimal].map(Cow::Owned),
            relation: Relation::RoundsTo,
            token,
            clause: at,
            sentence: Sentence::around(&[], 0..0, [false; 2]),
            trust: Trust::Firm,
        })
    }

    /// Each column of each table that may hold the decimals of formulas.
    pub fn columns(&'a self) -> Vec<Column<'a>> {
        let mut columns = Vec::new();
        for rows in tables(self.tokens) {
            // By the column of the decimals, and whether the formulas share it.
            let mut claims: BTreeMap<(usize, bool), Vec<Claim>> = BTreeMap::new();
            for (row, column) in rows
                .iter()
                .flat_map(|row| (0..row.len()).map(move |i| (row, i)))
            {
                let beside = (column > 0).then(|| [row[column - 1].clone(), row[column].clone()]);
                for (parts, is_shared) in [(beside, false), (self.split_cell(&row[column]), true)] {
                    if let Some(claim) = parts.and_then(|parts| self.claim_of_cells(parts)) {
                        claims.entry((column, is_shared)).or_default().push(claim);
                    }
                }
            }
            for ((column, _), claims) in claims {
                let heading = rows[0]
                    .get(column)
                    .map_or(&[][..], |cell| &self.tokens[cell.clone()]);
                let words = roles::words_of_text(&spell(heading));
                let has = |list: &str| words.iter().any(|word| is_among(word, list));
                if !has(MEASURED_HEADINGS) {
                    let is_announced = has(DECIMAL_HEADINGS);
                    columns.push(Column {
                        claims,
                        is_announced,
                    });
                }
            }
        }
        columns
    }
}
