//! Checks of the paper, of files and of relations.

use super::files::PLACES;
use super::{Graph, Input, Number, Settings, examine, guarded};
use crate::check::checker::Checker;
use crate::check::paper::Paper;
use crate::check::point_set::CheckedSet;
use crate::check::report::{Claim, Report};
use crate::input::{InputError, offset_in, quote};
use crate::read::expr::{self, Content, ErrorKind, ExprError, Named, Names, Naming, Side, Truth};
use std::borrow::Cow;
use std::path::Path;

/// Checks the whole paper from the bundled proofs.
///
/// ```
/// assert!(theta5::verify().holds());
/// ```
pub fn verify() -> Report {
    Paper::check(None).report(PLACES)
}

/// Checks the text of a proof, a construction recipe, a claims file or a point file. A proof that is
/// wrong or unfinished gives a report that does not hold; only text that cannot be read is an error.
///
/// ```
/// let unfinished = "theta5 proof 1\nclaim mine\nbound 9 * |T(u,w)|\nproof\ntodo\n";
/// assert!(!theta5::check(unfinished)?.holds());
/// assert_eq!(theta5::check("theta5 proof 1\nclam mine\n").unwrap_err().line(), Some(2));
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn check(text: &str) -> Result<Report, InputError> {
    guarded(|| {
        Ok(Checker::new(&Settings::default())
            .text(text)?
            .report(PLACES))
    })
}

/// Checks a proof, a recipe, a claims file, a point file, or a LaTeX source with the files that it includes.
/// For a folder, it gives the report of [`check_all`](crate::check_all).
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let paper = folder.path().join("paper.tex");
/// std::fs::write(&paper, "Some text.\n$\\sqrt{3} \\approx 1.83$ \\input{missing}")?;
///
/// let report = theta5::check_file(&paper)?;
/// let failure = &report.claims()[0].failures()[0];
/// assert_eq!((failure.file(), failure.line()), (paper.to_str(), 2));
/// assert!(failure.cause().ends_with("rounds to 1.73"));
/// assert!(report.warnings()[0].contains("missing"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_file(path: impl AsRef<Path>) -> Result<Report, InputError> {
    report_on(Input::from_path(path.as_ref())?)
}

/// The same for a file that has been read, or a folder.
pub fn report_on(input: Input) -> Result<Report, InputError> {
    guarded(|| Ok(examine(&[input], &Settings::default(), PLACES)?.report()))
}

#[expect(clippy::large_enum_variant, reason = "there is one for each text")]
pub enum Evaluated {
    /// With each of its chains as LaTeX, as its author wrote it, if that was asked for.
    Read(Content, Vec<String>),
    /// The text ends with the definition of a function, which this gives.
    Function(String),
    /// A value in it hangs on an equality that cannot be decided, as this says.
    Undecided(String),
}

/// The text may start with `let` lines. If it has nothing else, it stands for the last of them.
pub(super) fn read(text: &str, given: &Names, typesets: bool) -> Result<Evaluated, ExprError> {
    let mut names = Cow::Borrowed(given);
    let mut rest = text;
    while let Some((definition, after)) = expr::leading(rest, &names) {
        let naming = expr::naming(definition, &names)
            .map_err(|error| error.shifted(offset_in(text, definition)))?;
        if after.trim().is_empty() {
            let Naming {
                name,
                named,
                extrema,
                ..
            } = naming;
            return Ok(match named {
                Named::Function(rule) => Evaluated::Function(rule.written(&name)),
                Named::Value(value) => Evaluated::Read(
                    Content::Value(Side {
                        value,
                        digits: None,
                        span: 0..text.len(),
                        extrema,
                    }),
                    Vec::new(),
                ),
            });
        }
        naming.add_to(names.to_mut());
        rest = after;
    }
    let content =
        expr::content(rest, &names).map_err(|error| error.shifted(offset_in(text, rest)))?;
    let chains = match content {
        Content::Claims(..) if typesets => expr::latex::chains(rest, &names),
        _ => None,
    };
    Ok(Evaluated::Read(content, chains.unwrap_or_default()))
}

pub fn evaluate(text: &str, names: &Names, typesets: bool) -> Result<Evaluated, InputError> {
    guarded(|| match read(text, names, typesets) {
        Ok(evaluated) => Ok(evaluated),
        Err(error) if error.kind == ErrorKind::Undecided => {
            let part = quote(&text[error.span]);
            Ok(Evaluated::Undecided(format!("{part}: {}", error.cause)))
        }
        Err(error) => Err(error.locate(text, text)),
    })
}

/// Whether all the relations are true; nothing if that cannot be decided. They may hold over ranges,
/// and `let` lines may come before them.
///
/// ```
/// assert_eq!(theta5::decide("sqrt(2) < 1.4")?, Some(false));
/// assert_eq!(theta5::decide("ln(pi^2 + pi) = ln(pi) + ln(pi + 1)")?, None);
///
/// let lemma = "let f(a) = min(cos(a), cos(pi/5 - a))
///              for a in [0, pi/5]: f(a) <= cos(pi/10)";
/// assert_eq!(theta5::decide(lemma)?, Some(true));
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn decide(relations: &str) -> Result<Option<bool>, InputError> {
    let truth = match evaluate(relations, &Names::new(), false)? {
        Evaluated::Read(content, _) => content.truth(),
        Evaluated::Function(_) => None,
        Evaluated::Undecided(_) => Some(Truth::Undecided),
    };
    let truth = truth.ok_or_else(|| {
        InputError::within(relations, relations, "expected a relation, found a number")
    })?;
    Ok((truth != Truth::Undecided).then_some(truth == Truth::True))
}

/// Whether every relation is proved true. One that intervals cannot decide is not.
///
/// ```
/// assert!(theta5::holds("sqrt(6+2*sqrt(5)) = 1+sqrt(5) < 3.24")?);
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn holds(relations: &str) -> Result<bool, InputError> {
    Ok(decide(relations)? == Some(true))
}

impl Graph {
    /// The kernel's verdict on the lower bound that this graph gives. It takes 2 to 2,000 points, and
    /// the theta and Yao graphs with 3 to 16 cones.
    ///
    /// ```
    /// use theta5::{Graph, PointSet, Ties};
    ///
    /// let square = PointSet::parse("0 0\n1 0\n1 1\n0 1\n")?;
    /// let report = Graph::new(square, Ties::Paper).check()?;
    /// assert!(report.claims()[0].statement().ends_with("(under both tie rules)"));
    /// assert_eq!(report.lower(), Some(theta5::eval("sqrt(2)")?));
    /// # Ok::<(), theta5::InputError>(())
    /// ```
    pub fn check(&self) -> Result<Report, InputError> {
        self.points.guarded(|| {
            crate::check::point_set::check_size(&self.points)?;
            let mut points = self.points.clone();
            // They were given when the graph was built.
            points.warnings.clear();
            let graph = Self::build(points, self.cones.clone(), self.ties)?;
            Ok(CheckedSet::by(graph)?.report(PLACES))
        })
    }
}

impl Report {
    /// The lower bound on a spanning ratio that a point set or a recipe proves, if it holds.
    pub fn lower(&self) -> Option<Number> {
        Some(Number(self.lower.as_ref()?.exact().clone().into()))
    }
}

impl Claim {
    /// For a false claim over ranges, each variable's value at a point where it fails. For a trend
    /// that is the earlier of two points. Otherwise it is empty.
    ///
    /// ```
    /// let report = theta5::check("theta5 claims 2\nfor x in [0, 1]: x^2 <= x\nfor x in [0, 2]: x^2 <= x")?;
    /// let [proved, refuted] = report.claims() else { panic!() };
    /// assert_eq!(proved.note(), Some("tight at x = 0; at x = 1"));
    /// assert_eq!(refuted.counterexample(), [("x", 2.into())]);
    /// # Ok::<(), theta5::InputError>(())
    /// ```
    pub fn counterexample(&self) -> Vec<(&str, Number)> {
        let point = self
            .ranged
            .iter()
            .filter_map(|claim| claim.counterexamples.first());
        Vec::from_iter(
            point
                .flatten()
                .map(|(name, x)| (name.as_str(), Number(x.clone()))),
        )
    }
}
