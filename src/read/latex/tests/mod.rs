mod prose;

use crate::input::InputError;
use crate::read::expr::{self, Names};
use crate::read::findings::Findings;
use crate::testing::{damaged, lines, seeded};
use proptest::prelude::*;
use std::path::Path;

fn checked(name: &str, source: &str) -> Result<Findings, InputError> {
    let names = Names::from_iter([("k".into(), expr::value("7", &Names::new()).unwrap())]);
    super::check(Path::new(name), source, &names, &|_, _| {
        Err("no file".into())
    })
}

fn tex(source: &str) -> Findings {
    checked("paper.tex", source).unwrap()
}

/// Each source must get these words, one for each verdict.
fn assert_verdicts(table: &[(&str, &str)]) {
    let wrong = table.iter().filter_map(|(source, expected)| {
        let report = tex(&source.replace('¶', "\n")).report();
        let words = Vec::from_iter(report.claims().iter().map(|claim| claim.word())).join(" ");
        let reasons = Vec::from_iter(report.skipped.iter().map(|skipped| &skipped.reason));
        (words != expected.trim_matches('-')).then(|| format!("{source}: {words} {reasons:?}"))
    });
    assert_eq!(Vec::from_iter(wrong), [""; 0]);
}

#[test]
fn what_authors_write_is_read_and_its_slips_are_found() {
    assert_verdicts(&[
        (
            r"\[ q = \frac{\pi}{\sqrt7} \approx 1.1874 \enspace . \] \[ 1 < 2 ~~, \] $\pi \thickspace\approx\medspace 3.41\negthinspace$",
            "true true FALSE",
        ),
        (
            r"$\Biggl( 1 + 1 \Biggr) \mathstrut 3^2 = 18$ $\smash[b]{\sqrt4} \kern-1pt = \mkern 2mu \scriptscriptstyle 3$",
            "FALSE",
        ),
        (
            r"\[ \sqrt9 = 1~~~~~~\sqrt9 = 3 \hfill 2^2 = 4 \;\; 2^3 ~~~=~~~ 8 \]",
            "FALSE true true true",
        ),
        (
            r"$3^{12} \approx 5.31 \times 10^5$ $3^{12} \approx 5.91 \times 10^5$ $3^{12} \approx 9 \times 10^5$",
            "true FALSE",
        ),
        (
            r"$7/20 = 35\%$ $0.3 < 4\text{\%}$ $1/3 \approx 33.3\,\%$ $0.3 < 4$\% $1/3 \approx 34.3\%$",
            "true FALSE true FALSE FALSE",
        ),
        (
            r"$\arctan(2/5) \approx 21.80^\circ$ $\arctan(2/5) \approx 21.08^{\circ}$ $\pi/6 = \ang{30}$",
            "true FALSE true",
        ),
        (
            r"$3\sqrt5 \approx 6.71 \text{ cm}$ $3\sqrt5 \approx 6.17\,\mathrm{m/s}^2$ $2\text{ m} < 3\text{ m}$",
            "true FALSE true",
        ),
        (
            r"$\sqrt{11} \approx 3{,}317$ $\sqrt{11} \approx 3{,}371$ $\sqrt2 \approx 1,41$ $0{,}5 < 1$",
            "true FALSE true true",
        ),
        (
            r"$10^3 = 1{,}000$ $2^{20} = 1,048,576$ $2^{20} = 1\,048\,567$",
            "true true FALSE",
        ),
        (
            r"$2+\sqrt3$ ($\approx 3.372$), $2+\sqrt3\ (\approx 3.732)$ and $\sqrt2$ $(= 2/\sqrt2)$",
            "FALSE true true",
        ),
        (
            r"$7! = 5040$ $\binom{11}{4} = 330$ ${5 \choose 2} = 11$ $\frac{6!}{4!\,2!} = 15$",
            "true true FALSE true",
        ),
        (
            r"$\sum_{j=1}^{6} j^2 + 1 = 92$ $\prod\limits_{j=2}^4 (1 - \frac1j) = \frac15$ $\sum_{i=1}^3 \sum_{j=1}^i ij = 25$",
            "true FALSE true",
        ),
        (
            r"$\tan^{-1}(3) \approx 1.249$ $\sin^{-1}(\pi/6) = 2$ $\tan^{-1}(3) \approx 1.429$",
            "true true FALSE",
        ),
        (
            r"$\frac{\log 20}{\log 3} \approx 2.727$ $\frac{\log 20}{\log 3} \approx 2.772$",
            "true FALSE",
        ),
        (
            r"$\log 3 \approx 1.585$ $\log 3 = 1.0986\dots$ $\log 3 \approx 1.558$ $\log 3 \approx 1.6$",
            "true true FALSE",
        ),
        (
            r"\[ L = \frac{2}{\sqrt3-1} \]¶\[ = \sqrt3+1 \] and $1 +$ $2 = 3$",
            "true true",
        ),
        (
            r"$\frac{\log 8}{\log 2} = 3$ $\ln 6 = \ln 2 + \ln 3$ $\ln 6 = \ln 2 \cdot \ln 3$",
            "true true FALSE",
        ),
        (
            r"$1/3 \approx 43\%$ $1/3 \approx 30\%$ $\arctan(2/5) \approx 28^\circ$ $\sqrt{174} = 13$",
            "FALSE FALSE FALSE",
        ),
        (
            r"$e \approx 2.718$ $e^{\ln 2} = 2$ $1/e \approx 0.386$ $2\pi(5) \approx 31.42$",
            "true true FALSE true",
        ),
    ]);
}

#[test]
fn a_rounding_is_a_note_and_a_slip_beyond_it_is_false() {
    assert_verdicts(&[
        (
            r"$\sqrt{13} = 3.606$ $\sqrt{13} = 3.605$ $\sqrt{13} = 3.607$",
            "note note FALSE",
        ),
        (
            r"$80 \tan 41^\circ = 80 (0.8693) = 69.54$ $80 \tan 41^\circ = 80 (0.8639)$",
            "note note FALSE",
        ),
        (
            r"$\frac{13}{9} = \frac{\cos 2.50^\circ}{\sin 32.5^\circ}$",
            "FALSE",
        ),
        (r"$2.00/0.333 \approx 6.00$ $0.5 + 0.3 = 0.9$", "note FALSE"),
        (
            r"$150 \sqrt2 = 212$ $\sqrt5 = 2$ $11 \cdot 11 = 122$",
            "note FALSE FALSE",
        ),
    ]);
}

/// Each comes once as if true and once as if false.
#[test]
fn a_doubt_withholds_both_verdicts() {
    assert_verdicts(&[
        (
            r"$2\;\;\sqrt4 = 4$ $2\;\;\sqrt4 = 2$ \[ 1 < 2 = 3 \quad \ding{55} \]",
            "-",
        ),
        (r"$e > 2$ $e = 0.63$ $2e < 6$ $1 - e^2 < 1$", "-"),
        (r"$\pi(50) > 20$ $\pi(30) = 10$", "-"),
        (r"$6 << 1 = 1$ $3 << 4 = 48$ $49 > > 3 = 6$ $1 <=> 1$", "-"),
        (
            r"$\left(\frac37\right) = -1$ $\left(\frac11\right) = 1$ $(\frac37)(\frac27) = -1$ $(2) = (3)$ $\sqrt{(4)} = 2$",
            "-",
        ),
        (
            r"$2 \stackrel{?}{=} 3$ $2 \overset{?}{<} 3$. Is $2 < 3$? Is $3 < 2$?",
            "-",
        ),
        (r"$\sin^2 + \cos^2 + 2 = 3$ $\sin^2 + 1 < 3$", "-"),
        (
            r"$\sin 30 < 0$ $\sin(-30) = -0.5$ $\tan(2 \cdot 30) = 1.73$",
            "-",
        ),
        (r"$k = 7$ $k > 9$ $0 = 1$ $0 = 0$ $1.44 = 1.86$", "-"),
        (
            r"$2 \cdot 60 = 2 \text{ hours}$ $2\text{ m} < 30\text{ cm}$ $2\text{ m} > 30\text{ cm}$ $1 < 2\text{ million}$",
            "-",
        ),
        (r"$1000^2 > 2$ million. Also $1000^2 < 2$ million.", "-"),
        (
            r"$\tan^{-1}(3) > 1$ $\tan^{-1}(3) < 1$ $\log 8 > 1$ $\log 8 < 1$",
            "-",
        ),
        (
            r"$7 \% 2 = 1$ $7/2 = 3 \text{ with remainder } 1$ $2 + 2 = 4 \text{ or } 5$",
            "-",
        ),
        (
            r"$2\pi \le 1.65 + 2.8 < 2\pi$. Suppose $1 < 2$. So $3 < 2$, a contradiction.",
            "-",
        ),
        (
            r"$2.999\ldots = 3$ $2^2.5 = 20$ $\frac{7}{20} \cdot 100 = 35\%$ $\arccos 0.5 = 60$",
            "-",
        ),
        (
            r"In $\mathbb{Z}/6\mathbb{Z}$ we have $2 \cdot 4 = 2$, and $2 \cdot 4 = 3$ is a slip.",
            "FALSE",
        ),
    ]);
}

#[test]
fn steps_with_unknowns_are_proved_or_skipped() {
    assert_verdicts(&[
        (
            r"$\frac{1}{x-2} - \frac{1}{x+2} = \frac{4}{x^2-4}$ $\sin 2\theta = 2\sin\theta\cos\theta$ $x(x+1) = x^2 + x$",
            "true true true",
        ),
        (
            r"$\frac{1}{x-2} - \frac{1}{x+2} = \frac{3}{x^2-4}$ $2x = 3x$ $\sqrt{x^2} = x$ $2x > x$ $\sqrt{-1-x^2}^2 = -1-x^2$",
            "-",
        ),
        (
            r"$\frac{1}{\sin\frac\pi4} \cdot |pq| = \sqrt2 \cdot |pq| \approx 1.414 |pq| < \frac32 |pq|$",
            "true true true",
        ),
        (
            r"$\frac{1}{\sin\frac\pi4} \cdot |pq| = \sqrt3 \cdot |pq|$ $2|T_{uw}| < |T_{uw}|$ $|pq| = 2|qr|$ $|pq| = 2$",
            "FALSE FALSE",
        ),
        (
            r"$|uv| + c\left(|uw| - |uv|/2\right) = c|uw| - (c/2 - 1)|uv|$",
            "true",
        ),
        (
            r"$f(2x) = 2f(x)$ $ab = ba$ $AB + AB = 2BA$ $\frac{dy}{dx}\,dx = dy$ $1a = a$ $x_{n+1} - x_n - 1 = 0 \cdot x_n/2 + 0 \cdot x_{n+1}$",
            "-",
        ),
    ]);
}

#[test]
fn a_common_factor_of_any_notation_cancels_beside_a_decimal() {
    assert_verdicts(&[
        (
            r"$(2+\sqrt3) n \approx 3.73 n$ $(2+\sqrt3) n \approx 3.75 n$ $\sqrt2 n^2 = 1.41 n^2$",
            "true FALSE note",
        ),
        (
            r"$(1+\sqrt5) \cdot d(u,w) \approx 3.236\, d(u, w)$ $(1+\sqrt5) d(u,w) \approx 3.263 d(u,w)$",
            "true FALSE",
        ),
        (
            r"$\frac{\pi}{2} \|u-w\| < 1.58 \|u-w\|$ $\sqrt2\,\mathrm{OPT} \le 1.4\,\mathrm{OPT}$ $\sqrt3 w(T) \approx 1.37 w(T)$",
            "true FALSE FALSE",
        ),
        (
            r"$\frac{mn}{\sqrt2} \approx 0.707 mn$ $\frac{\varepsilon}{\pi} \approx 0.381 \varepsilon$",
            "true FALSE",
        ),
        // Another factor, a factor of either sign, an equation to solve, and a fixed point.
        (
            r"$\sqrt2 d(u,w) \approx 1.5 d(u,v)$ $\sqrt2 x < 1.5 x$ $\sqrt2 (n-9) < 1.5 (n-9)$ $\sqrt2 x = 2x$",
            "-",
        ),
        (
            r"$d(x,y) \le 0.5 d(x,y)$ $\sin(2x) \approx 0.91 x$ $f(\sqrt2 x) \approx 1.5 f(x)$ $f(\sqrt2) \approx 1.5 f$",
            "-",
        ),
    ]);
}

#[test]
fn two_formulas_are_never_called_nearly_equal_but_may_be_far_apart() {
    assert_verdicts(&[
        (r"$\sqrt2+\sqrt3 \approx 2\pi$", "FALSE"),
        (
            r"$\sqrt2+\sqrt3 \approx \pi$ $1/e \approx 1/3$ $2^{64} \approx 10^{19}$",
            "-",
        ),
    ]);
}

#[test]
fn comments_name_values_give_ranges_and_skip() {
    assert_verdicts(&[
        (
            r"% theta5: let \rho = 1+\sqrt{7}¶$\rho^2 \approx 13.29$¶¶% theta5: let rho = sqrt(2)¶$\rho^2 \approx 13.29$",
            "true FALSE",
        ),
        (
            r"\newcommand{\T}[1]{\ensuremath{T_{#1}}}¶% theta5: let f(a) = 2a¶% theta5: let |\T{uw}| = 3¶$f(|\T{uw}|) = 6$",
            "true",
        ),
        (
            r"% theta5: let |ab| = 2 |cd|¶$|ab| + |cd| = 3|cd|$ $|ab| < |cd|$",
            "true FALSE",
        ),
        (
            r"% theta5: for t in [0, 1]¶¶$t(1-t) \le 0.25$ $t(1-t) \le 0.24$ if $t < 1/2$.¶¶$t(1-t) \le 0.24$",
            "true FALSE",
        ),
        (
            r"% theta5: for \alpha \in [0, \pi/2)¶% theta5: for c \in [1, \infty)¶$\cos\alpha \cdot |uw| \le c |uw|$",
            "true",
        ),
        (
            r"% theta5: skip¶$2 + 2 = 5$ and¶$2 + 2 = 4$.¶¶$2^3 = 8$",
            "true",
        ),
        (r"% theta5: let k = 9¶$2k = 14$", "true"),
    ]);
    for (comment, cause) in [
        (
            "lett c = 2",
            "expected `let`, `for`, `skip`, `by` or `claim`",
        ),
        ("let c", "expected `let NAME = VALUE`"),
        ("let c = 1/0", "division by zero"),
        ("for t in [1, 0]", "this range is empty"),
        ("for t", "expected"),
    ] {
        let error = checked("paper.tex", &format!("Text.\n% theta5: {comment}\n"))
            .err()
            .unwrap();
        assert!(
            error
                .to_string()
                .starts_with(&format!("paper.tex:2: {cause}")),
            "{error}"
        );
    }
}

#[test]
fn markdown_is_read_without_its_code_and_its_prices() {
    let source = "100% sure: $1 + 1 = 2$, at $5 = $6.\n\n`$1 = 2$`\n\n```\n$1 = 2$\n```\n\n$$\n2^3\n= 9\n$$\n\n\
        ```math\n2 < 3\n```\n\n<!-- theta5: let c = 2 -->\n\nSo $`c^2 = 4`$.\n";
    assert_eq!(
        lines(&checked("notes.md", source).unwrap()),
        [
            "1 true 1 + 1 = 2",
            "11 FALSE 2^3 = 9",
            "15 true 2 < 3",
            "20 true c^2 = 4"
        ]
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
const PROSE: &str = include_str!("../../../../tests/reader/prose.tex");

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
        r"$7 = 1 \quad (\text{mod } 3)$ $7 = 1 \pmod 3$ $3 \not< 2$ $0.\overline{3} = 1/3$",
        r"$\text{cost} + 1 = 5$ $x$ $+1 = 3$ $2 = 120 \text{ min}$ $\pm 1 = -1$",
        r"$\sin 30 = 1/2$ $\log 8 = 3$ $2\frac{1}{2} = 2.5$ $97.3 \approx 100$ $[3] = 2$ $|101| = 3$",
        r"$\sin^2 30 = 0.25$ $\cos(30+30) = 0.5$ $\left|101\right| = 3$",
        r"$20\%$ of $50 = 10$ $1 + \dots + 3 = 6$",
        r"\[ 3 < 4 \quad -5 < -2 \] \[ x = 2 \quad (1) \\ = 2 \]",
        "a stray $ sign\n\n1 = 2 and another $",
    ] {
        assert_eq!(lines(&tex(source)), [""; 0], "{source}");
    }
}

#[test]
fn what_the_words_or_the_layout_excuse_is_no_slip_and_its_neighbour_is() {
    assert_verdicts(&[
        (
            r"The energy is $E \approx 4.75$, and $e \approx 2.781$.",
            "FALSE",
        ),
        (
            r"We adopt the convention \[ 0^0 = 0. \] So $2^0 = 0$.",
            "FALSE",
        ),
        (
            r"It is not true that $\sqrt{9+16} = 3+4$, but $\sqrt{25} = 6$.",
            "FALSE",
        ),
        (
            r"Then $\sqrt2 \approx 1.5$ is wrong. So $\sqrt2 \approx 1.6$ is enough.",
            "FALSE",
        ),
        (
            r"It spans $2\pi/7 \approx 51.4$\textdegree, or $3/8 = 37.5$ \emph{percent}.",
            "-",
        ),
        (
            r"It takes $1/2 = 30$ minutes. It takes $1/2 = 31$ minutes.",
            "FALSE",
        ),
        (
            r"$\arctan 2 \approx 63.4\degree$ and $\arctan 2 \approx 64.3\degree$",
            "true FALSE",
        ),
        (
            r"$180/\pi \approx 57^\circ$ and $180/\pi \approx 59^\circ$",
            "FALSE",
        ),
        (
            r"$0.6435 \approx 0.2\pi$ and $0.6435 \approx 0.3\pi$",
            "note FALSE",
        ),
        (
            r"$3 \times 0.114 + 0.2 = 0.34 + 0.2$ and $3 \times 0.114 + 0.2 = 0.36 + 0.2$",
            "note FALSE",
        ),
        (
            r"$2+3 = 5$ & $-4$ \\ $4+5 = 7$ & $+2$ \\ $n = 5$ & $\le 3$",
            "true FALSE",
        ),
        (r"$2+3$ & $=$ & $6$", "FALSE"),
        (
            r"\begin{align} 2^5 &= 32 \intertext{as $2 < 1$} 2^2 &= 4 \end{align}",
            "true FALSE true",
        ),
        (
            r"\begin{align} 2^2 &= 2+2 \displaybreak[2] \\ &= 4 \end{align}",
            "true true",
        ),
        (
            r"\[ \begin{array}{rcl} 2^2 &=& 4 \\ &=& 5-2 \end{array} \]",
            "true FALSE",
        ),
        (
            r"\[ \begin{pmatrix} 2+3 = 5 & -4 \\ 2^2 = 5 & 1 \end{pmatrix} \]",
            "FALSE",
        ),
        (r"$(\sqrt6+1 \approx 3.459)$ and $P(2^2 = 5)$", "FALSE"),
        (
            r"\[ \left\{ \begin{array}{l} 2^2 = 5 \end{array} \right. \]",
            "-",
        ),
    ]);
}

#[test]
fn every_way_to_include_a_file_is_followed() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("parts")).unwrap();
    std::fs::write(folder.path().join("parts/body.tex"), "$17^2 = 298$").unwrap();
    for command in [
        "import",
        "import*",
        "subimport*",
        "inputfrom",
        "subincludefrom",
    ] {
        let main = folder.path().join("main.tex");
        let source = format!("\\{command}{{parts/}}{{body}}");
        let findings = checked(main.to_str().unwrap(), &source).unwrap();
        assert_eq!(findings.relations.len(), 1, "{command}");
    }
}

/// Each has `@` where a renderer shows mathematics, and `¶` for a new line.
const IN_FORMULAS: [&str; 18] = [
    r"y \overset{@}{\to} y",
    r"y \tag{\(@\)}",
    "@",
    r"\left( @ \right)",
    r"f(@)",
    r"\{ x : @ \}",
    r"x_{@}",
    r"\frac{@}{2}",
    r"\underbrace{y}_{@}",
    r"\boxed{@}",
    r"\textcolor{red}{@}",
    r"\text{since \(@\)}",
    r"\begin{aligned} y & \\ @ \end{aligned}",
    r"\begin{array}{cc} y & @ \\ \hline y & y \end{array}",
    r"\begin{bmatrix} y \\ @ \end{bmatrix}",
    r"\begin{cases} y & @ \end{cases}",
    r"y \quad @",
    r"[[[[[[[@]]]]]]]",
];
const IN_LATEX: [&str; 10] = [
    "$@$",
    r"\(@\)",
    r"\[@\]",
    "$$@$$",
    r"\footnote{$@$}",
    r"\begin{align*} @ \end{align*}",
    r"\begin{alignat}{2} @ \end{alignat}",
    r"\begin{gather} y \\ \shortintertext{so $@$} y \end{gather}",
    r"\begin{tabular}{cc} y & $@$ \end{tabular}",
    r"\newcommand{\mine}{$@$} \mine",
];
const IN_MARKDOWN: [&str; 18] = [
    "So $@$.",
    "So $`@`$.",
    r"So \(@\).",
    r"\[¶@¶\]",
    "$$¶y,¶¶@¶$$",
    "$$¶y,¶- y,¶@¶$$",
    "$$¶y¶=¶y, @¶$$",
    "> $$¶> y,¶> @¶> $$",
    "- So¶¶  $$¶  @¶  $$",
    "# So $@$",
    "| y |¶|---|¶| $@$ |",
    "So.[^1]¶¶[^1]: $@$",
    "```math¶@¶```",
    r"```math¶\begin{align}¶@¶\end{align}¶```",
    r"\begin{equation}¶@¶\end{equation}",
    "<div align=\"center\">¶So $@$¶</div>",
    "So $@ % a remark$ and",
    "It costs $5, and `$$` too.¶¶$$@$$",
];

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_relation_that_is_planted_anywhere_is_checked_or_skipped_on_its_line(
        formulas in prop::collection::vec(prop::sample::select(&IN_FORMULAS[..]), 0..4),
        place in 0..IN_LATEX.len() + IN_MARKDOWN.len(),
    ) {
        let (name, outermost) = match place.checked_sub(IN_LATEX.len()) {
            None => ("paper.tex", IN_LATEX[place]),
            Some(place) => ("notes.md", IN_MARKDOWN[place]),
        };
        let frame = formulas.iter().fold(outermost.to_owned(), |outer, inner| outer.replace('@', inner));
        let source = format!("Before.¶¶{frame}¶¶After.").replace('¶', "\n");
        let line = source[..source.find('@').unwrap()].matches('\n').count() + 1;

        let findings = checked(name, &source.replace('@', "17^2 = 298")).unwrap();
        let judged = findings.relations.iter().map(|own| own.location.line);
        let skipped = findings.skipped.iter().map(|own| own.location.line);
        prop_assert_eq!(judged.chain(skipped).filter(|&own| own == line).count(), 1, "{}", source);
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
    "$",
    "{",
    "}",
    "\\",
    "%",
    "#",
    "=",
    "é",
    "\n\n",
    "[",
    "\\verb",
    "\\def",
    "&",
    "\\frac",
    "|",
    "{,}",
    "\\sum_{j=1}^3",
    "_",
    "^",
    "(",
    ")",
    "\\%",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn damaged_sources_give_findings_on_lines_of_theirs(
        source in prop_oneof![damaged(PAPER, SPARE), damaged(PROSE, SPARE)],
    ) {
        for finding in tex(&source).relations {
            prop_assert!((1..=source.lines().count()).contains(&finding.location.line));
        }
    }
}
