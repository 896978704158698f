use super::{Findings, latex};
use crate::expr::{self, Names};
use crate::testing::{damaged, seeded};
use proptest::prelude::*;
use std::path::Path;

fn lines(findings: &Findings) -> Vec<String> {
    let report = findings.report();
    let claims = report.claims().iter();
    claims
        .map(|claim| {
            format!(
                "{} {} {}",
                claim.location.as_ref().unwrap().line,
                claim.word(),
                claim.statement()
            )
        })
        .collect()
}

fn claims(body: &str) -> Result<Vec<String>, String> {
    let findings = crate::check::claims(&format!("theta5 claims 1\n{body}"), &Names::new());
    findings
        .map(|findings| lines(&findings))
        .map_err(|error| error.to_string())
}

fn tex(source: &str) -> Findings {
    let names = Names::from_iter([("k".into(), expr::value("7", &Names::new()).unwrap())]);
    latex::check(Path::new("paper.tex"), source, &names)
}

#[test]
fn a_claims_file_gives_one_verdict_for_each_relation() {
    let body = "let \\theta = 2pi/7  # seven cones
let upper = cos(θ/4) /  # the theorem
  (cos(theta/2) - sin(3theta/4))
3.5 < upper
  ≈ 3.5135
upper <= 3.5132
-1 < 0";
    assert_eq!(
        claims(body).unwrap(),
        [
            "5 true 3.5 < upper",
            "6 true upper ≈ 3.5135",
            "7 FALSE upper <= 3.5132",
            "8 true -1 < 0"
        ]
    );
}

#[test]
fn a_misspelt_name_is_an_error_on_its_line() {
    for (body, message) in [
        (
            "let upper = 2\nuper < 3",
            "line 3: `uper` is not a number or a known name",
        ),
        (
            "derived case_1_edgs = 1",
            "line 2: the paper has no derived constant `case_1_edgs`",
        ),
        ("derived c\nc = u_vw", "line 3: `u_vw` is not"),
        ("let a = 1\nlet a = 2", "line 3: `a` is defined twice"),
        (
            "let pi = 3",
            "line 2: expressions cannot use this as a name",
        ),
        ("1 + 1", "line 2: expected a relation"),
    ] {
        let error = claims(body).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn the_papers_claims_are_true_and_a_changed_step_is_not() {
    let printed = crate::paper::PRINTED;
    assert!(crate::check(printed).unwrap().holds());
    assert!(
        !crate::check(&printed.replace("4.236", "4.237"))
            .unwrap()
            .holds()
    );
}

const PAPER: &str = r"\newcommand{\val}[1][5]{\ensuremath{\sqrt{#1} \approx 2.236}\xspace}
\def\half{\frac12} \let\oldle\le \renewcommand{\le}{\oldle}
\newcommand\be{\begin{equation}} \def\ee{\end{equation}} \def\three{1+2}
We get \val, and again \val. Also \( x = \half \le 0.4 = y \).
\be \sqrt\three
  \approx 1.733 \label{a=b}, \ee
\begin{align*}
  f(x) &= 1 + 2 \\[2pt] &\quad + 3 \\
       &\overset{(1)}{=} 6 & 2^3 &> 9 \quad\text{and}\quad 2k = 14.
\end{align*}";

#[test]
fn relations_between_constants_are_found_through_macros_and_chains() {
    let findings = tex(PAPER);
    assert_eq!(
        lines(&findings),
        [
            r"1 true \sqrt{5} ≈ 2.236",
            r"4 FALSE \frac{1}{2} <= 0.4",
            r"6 note \sqrt{1+2} ≈ 1.733",
            "9 true 1 + 2 + 3 = 6",
            "9 FALSE 2^3 > 9",
            "9 true 2 k = 14",
        ]
    );
    assert_eq!(
        Vec::from_iter(findings.skipped.iter().map(|skipped| skipped.location.line)),
        [4, 4, 8]
    );
}

#[test]
fn what_is_no_claim_raises_no_alarm() {
    for source in [
        "% $1 = 2$\n50\\% and \\$1 = 2\\$",
        r"\verb|$1 = 2$| \url{a%b$1=2$} \begin{verbatim} $1 = 2$ \end{verbatim}",
        r"\iffalse \ifx a \fi $1 = 2$ \fi \newcommand{\no}[1]{} \no{$1 = 2$}",
        r"\end{document} $1 = 2$",
        r"$\sum_{1=2}^3 i$ $\{1 = 2\}$ $\Pr[1 = 2]$ $\begin{cases} 1 = 2 \end{cases}$",
        r"$k = 5$ $k \geq 9$ $n = 5$ $e = 3$ $2e \le 5$ $\pi = 1$",
        r"$1,000 > 999$ $1{,}000 > 999$ $0,5 < 1$ $3:4 = 6:8$ $0101 = 5$ $2^10 = 1024$",
        r"$7 = 1 \quad (\text{mod } 3)$ $7 = 1 \pmod 3$ $3! = 6$ $3 \not< 2$ $0.\overline{3} = 1/3$",
        r"$\text{cost} + 1 = 5$ $x$ $+1 = 3$ $2 = 120 \text{ min}$ $50\% = 0.5$ $\pm 1 = -1$",
        r"$\sin 30 = 1/2$ $\log 8 = 3$ $2\frac{1}{2} = 2.5$ $97.3 \approx 100$ $[3] = 2$ $|101| = 3$",
        r"$\sin^2 30 = 0.25$ $\cos(30+30) = 0.5$ $\left|101\right| = 3$",
        r"$\ln 6 = \ln 2 + \ln 3$ $1 + \dots + 3 = 6$",
        r"\[ 3 < 4 \quad -5 < -2 \] \[ x = 2 \quad (1) \\ = 2 \]",
        "a stray $ sign\n\n1 = 2 and another $",
    ] {
        assert_eq!(lines(&tex(source)), [""; 0], "{source}");
    }
}

#[test]
fn a_macro_that_expands_for_ever_is_cut_off() {
    for definition in [
        r"\def\a{\a}",
        r"\def\a{1\a\a}",
        r"\def\a{\b{1}}\def\b#1{\b{#1#1}}",
    ] {
        let findings = tex(&format!("{definition}\n$1 \\a = 2$ $\\a = 3$\n$1 < 2$"));
        assert_eq!(lines(&findings), ["3 true 1 < 2"]);
        assert_eq!(
            findings.warnings,
            [r"paper.tex:2: \a expands beyond the limit, and is cut off"]
        );
    }
}

const SPARE: &[&str] = &[
    "$", "{", "}", "\\", "%", "#", "=", "é", "\n\n", "[", "\\verb", "\\def", "&", "\\frac",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn damaged_sources_give_findings_on_lines_of_theirs(source in damaged(PAPER, SPARE)) {
        for finding in tex(&source).relations {
            prop_assert!((1..=source.lines().count()).contains(&finding.location.line));
        }
    }
}
