//! What the text around a formula adds to it. Each rule has its near misses, which get no verdict.

use super::{assert_verdicts, checked, tex};
use crate::testing::lines;

#[test]
fn a_name_keeps_the_value_that_the_prose_gives_it() {
    assert_verdicts(&[
        (
            r"Let $c = 1+\sqrt6$.¶¶So $c^2 \approx 11.90$, $c^2 \approx 11.98$ and $c^2 = 7+2\sqrt6$. Also $c < 3.4$.",
            "true FALSE true FALSE",
        ),
        (
            r"\newcommand{\val}{2+\sqrt2} Put $\kappa := \val$. A factor of $2\kappa \approx 6.882$.",
            "FALSE",
        ),
        (
            r"Let $c$ be the constant $\sqrt7$. Then $c \approx 2.646$ and $c^3 < 18$.",
            "true FALSE",
        ),
        (
            r"Let $a = \sqrt2$, $b = \sqrt3$ and $s = a + b$. Then $s^2 \approx 9.989$.",
            "FALSE",
        ),
        (
            r"Let $\theta = 2\pi/m$. For $m = 7$, we get $\cos\theta \approx 0.623$. So $\cos\theta \approx 0.776$ if $m = 9$.",
            "true FALSE",
        ),
        (
            r"The ratio is $t = 1+\sqrt2$. \section{More} The path is $t |uw| \approx 2.441 |uw|$.",
            "FALSE",
        ),
        (
            r"Let $c = \sqrt2$. Then $c^2 = 2$. Now let $c = \sqrt3$. Then $c^2 = 2$.",
            "true FALSE",
        ),
        (
            r"It is a $t$-spanner for $t = \sqrt2$.¶¶So $t^3 \approx 2.288$.",
            "FALSE",
        ),
        (r"Let $n = 12$. Then $n^2 = 145$.", "FALSE"),
        (r"Let $c = 3.45$. Then $c^2 \approx 11.91$.", "note"),
    ]);
}

#[test]
fn a_name_that_could_mean_something_else_gets_no_alarm() {
    let start = r"Let $c = \sqrt2$. ";
    for rest in [
        r"Now let $c$ be any constant. Then $c^2 > 5$.",
        r"There is a constant $c$ that is larger. So $c^2 \approx 5.12$.",
        r"Take $c \in S$. Then $c^2 \approx 5.12$.",
        r"Suppose that $c > 7$. Then $c^2 > 49$.",
        r"We get $c = f(x)$. Then $c^2 \approx 5.12$.",
        r"If $c^2 > 5$, then we stop.",
        r"We need $c^2 > 5$.",
        r"In the plane we get $c = 2$.",
        r"We have $c(10) = 4$.",
        r"\section{Next} So $c^2 \approx 5.12$. \section{Last} Let $c = 9$.",
    ] {
        assert_verdicts(&[(&format!("{start}{rest}"), "-")]);
    }
    assert_verdicts(&[
        (r"For $n = 3$ it is clear. In general, $n^2 \ge 10$.", "-"),
        (r"For $n = 3$ it is clear. In general, $n^2 \ge 2$.", "-"),
        (
            r"We get $A = 60^\circ$. Next, $\sin A = 2/3$ and $A \approx 41.8^\circ$.",
            "-",
        ),
        (r"Let $A = 6$ and $B = 3$. Then $AB = 2$.", "-"),
        (r"If $m = 0$ we get one and $m > 0$ the other.", "-"),
        (
            r"If $x = 6$, then $x^{-1} = 3$, because $18 \bmod 17$ is one.",
            "-",
        ),
        (r"Let $m = 300$. We try $m = 300,100$.", "-"),
        (r"Here $x = 2$ is no root of $x^2 = 5$.", "-"),
        (r"For $m = 5$ and $m = 7$ we get $\pi/m \approx 0.9$.", "-"),
        (
            r"Let $a = 2$ and $b = a + 1$. Let $a = 5$. Then $b^2 \approx 9.0$.",
            "-",
        ),
        (r"So $c^2 \approx 5.12$. Let $c = \sqrt2$.", "-"),
        (r"Let $c = \log 3$. Then $c \approx 1.585$.", "-"),
        (r"Let $x = x + 1$ and $0! := 2$. Then $x \approx 1.5$.", "-"),
        // A long decimal that fits shows which value is meant.
        (
            r"For $m = 5$ and $m = 7$ we get $\pi/m \approx 0.449$.",
            "true",
        ),
    ]);
}

#[test]
fn a_verdict_shows_the_prose_that_it_rests_on_and_a_skip_says_why_not() {
    let findings = tex(
        "Let $c = 1+\\sqrt6$.\n\nFor $0 \\le x \\le 1$,\nwe have $cx < 3.5$.\n\nLet $c > 0$.\n\nSo $c^2 \\approx 2.1$.",
    );
    assert_eq!(lines(&findings), ["4 true for x in [0, 1]: c x < 3.5"]);
    let note = findings.relations[0].link.note.as_deref().unwrap();
    assert_eq!(
        note,
        r"where c = 1+\sqrt{6} (line 1) and x in [0, 1] (line 3)"
    );
    let reason = &findings.skipped.last().unwrap().reason;
    assert!(
        reason.ends_with("line 1 gives `c` a value, but line 6 may give it a new meaning"),
        "{reason}"
    );
}

#[test]
fn a_sentence_gives_its_claims_their_ranges() {
    assert_verdicts(&[
        (
            r"For $0 \le \alpha \le \pi/5$, we have $\cos\alpha \ge 0.8$ and $\cos\alpha \ge 0.82$.",
            "true FALSE",
        ),
        (r"So $\sin x \le x^2$ for all $x \in (0, 1]$.", "FALSE"),
        (r"\[ \tan x > x \quad \text{for } 0 < x < \pi/2. \]", "true"),
        (r"If $x > 0$, then $x + 1/x \ge 2.1$.", "FALSE"),
        (
            r"For $n \ge 4$, we have $2^n \ge n^2$. For $m \ge 3$, we have $2^m \ge m^2$.",
            "true FALSE",
        ),
        (r"For $0 \le n \le 9$, we have $n^2 \ge n$.", "true"),
        (
            r"Let $\theta = \pi/5$. For $0 \le \beta \le \alpha \le \theta$, we have $(\cos\beta + \cos\alpha) |uw| \ge 1.6 |uw|$.",
            "true",
        ),
        (
            r"The inequality $\sqrt{x} \le x$ holds for $x \in [0, \infty)$.",
            "FALSE",
        ),
    ]);
}

#[test]
fn a_range_that_may_not_be_the_whole_story_gets_no_alarm() {
    for source in [
        r"For $0 \le x \le 1$ it is clear. Next, $x^2 \le 0.5$.",
        r"For some $0 \le x \le 1$, we have $x^2 \le 0.5$.",
        r"For sufficiently large $x > 0$, we have $x^2 \ge 5x$.",
        r"If $0 \le x \le 1$ and $x^2 \le 0.5$, we stop.",
        r"If $0 \le x \le 1$, $x^2 \le 0.5$ and $y > 0$, then we stop.",
        r"For $a > 0$ and $b > a$, we have $b > a$.",
        r"They satisfy $0 \le x \le 1$, $x^2 \le 0.5$.",
        r"For $0 \le x \le 1$, $x^2 \le 0.5$, we stop.",
        r"Bounds for $0 \le x \le 1$ \begin{tabular}{c} $x^2 \le 0.5$ \end{tabular}",
        r"If $0 \le x \le 1$ and $f(x) > 0$, then $x^2 \le 0.5$.",
        r"For $0 \le x \le 1$, the solutions of $x^2 \le 0.5$ form an interval.",
        r"For $0 \le x \le 1$, we have $x^2 = 0.5$.",
        r"Unless $0 \le x \le 1$, we have $x^2 \le 2$.",
        r"We have $x^2 < 1$ for $0 < x < 1$ and $x^2 > 1$ for $x > 1$.",
        r"Let $x < 1$. If $x > 0$, then $x^2 < x$.",
        r"For $x \le 1$, we have $x^2 \le 1$.",
        r"For $0 \le d \le 9$, we have $d^2 \ge d$.",
        r"For $0 \le x \le 1$, we have $1/x \ge 1$.",
        r"For $n \ge 3$, we have $e \le 3n - 6$.",
        r"For $x > 0$, we have $[x] \ge x$.",
    ] {
        assert_verdicts(&[(source, "-")]);
    }
}

#[test]
fn a_relation_may_be_in_words() {
    assert_verdicts(&[
        (
            r"The factor $3\sqrt2$ is at most $4.2$. The final bound $3\sqrt2$ is at most 4.3, so we win.",
            "FALSE true",
        ),
        (
            r"Note that $\sqrt5+\sqrt3$ is strictly less than $3.9$, while $\pi$ exceeds $\sqrt{9.8}$.",
            "FALSE true",
        ),
        (
            r"A ratio of $1+\sqrt6$, which is about $3.54$. Or $t = 1+\sqrt6$ (roughly 3.45). Or $\pi$, i.e., approximately 3.41.",
            "FALSE true FALSE",
        ),
        (r"The value of $\sqrt7$ is about $2.56$.", "FALSE"),
        (r"Let $c = \sqrt2$. Then $c^3$ is at least $2.9$.", "FALSE"),
        (
            r"We get $1+\sqrt3$ (2.732) and the root of $1+1$, which is 1.41.",
            "true",
        ),
    ]);
}

#[test]
fn words_that_may_be_about_something_else_get_no_verdict() {
    for source in [
        r"The sine of $\pi/5$ is about $0.588$.",
        r"The sine of $\pi/5$ is at most $0.7$.",
        r"The ratio for $m = 2+3$ is at most $9.96$.",
        r"The logarithm of the number $1+\sqrt2$ is about $0.88$.",
        r"The logarithm of $1+\sqrt2$, which is about $0.88$.",
        r"The sum of $\sqrt2$ and $\sqrt3$ is about $3.15$.",
        r"The angle $\pi/5$ is about 36 degrees.",
        r"So $\sqrt8$ is about $2.0$ times as large.",
        r"So $\sqrt8$ is at most 2 more than that.",
        r"If $\sqrt2$ is at most $1.2$, we are done.",
        r"So $\sqrt2$ is not at most $1.2$.",
        r"We use $\sqrt2$ (2.3) here.",
    ] {
        assert_verdicts(&[(source, "-")]);
    }
}

#[test]
fn membership_of_an_interval_is_two_inequalities() {
    assert_verdicts(&[
        (r"$\sqrt7 \in [2.7, 2.8]$", "FALSE true"),
        (r"$t = \sqrt4 \in \left[ 1, 2 \right)$", "true FALSE"),
        (
            r"$\sqrt7 \notin [2.7, 2.8]$ $\sqrt7 \not\in [2.7, 2.8]$",
            "-",
        ),
        (
            r"$\sqrt7 \in [0, 1] \cup [2, 3]$ $\sqrt7 \in (0, 1, 2)$ $3 \in [0, 2]^2$",
            "-",
        ),
    ]);
}

fn table(heading: &str, rows: &[&str]) -> String {
    format!(
        r"\begin{{tabular}}{{ll}} \toprule {heading} \\ \midrule {} \end{{tabular}}",
        rows.join(r" \\ ")
    )
}

#[test]
fn a_column_of_decimals_is_checked_if_most_rows_bear_it_out() {
    let [root_2, root_3, slip] = [
        r"$\sqrt2$ & $1.414$",
        r"$\sqrt3$ & \textbf{1.732}",
        r"$\sqrt5$ & 2.263",
    ];
    let sines = [
        r"$\pi/6$ & 0.500",
        r"$\pi/4$ & 0.707",
        r"$\pi/180$ & 0.0175",
    ];
    assert_verdicts(&[
        (&table("a & b", &[root_2, slip, root_3]), "true FALSE true"),
        (
            &table("a & b", &[r"a & $\sqrt2$ (1.414)", r"b & $\sqrt5$ (2.263)"]),
            "true FALSE",
        ),
        (&table("bound & decimal", &[slip]), "FALSE"),
        (&table("a & b", &[slip]), "-"),
        (&table("angle & sine", &sines), "-"),
        (&table("theory & simulated", &[root_2, slip, root_3]), "-"),
        (
            r"\[ \begin{array}{cc} \sqrt2 & \approx 1.414 \\ \sqrt5 & 2.263 \\ \pi & 3.142 \end{array} \]",
            "true FALSE true",
        ),
    ]);
    let markdown = "| a | b |\n|---|---|\n| $\\sqrt2$ | 1.414 |\n| $\\sqrt5$ | 2.263 |\n";
    assert_eq!(
        lines(&checked("notes.md", markdown).unwrap()),
        [r"3 true \sqrt{2} ≈ 1.414", r"4 FALSE \sqrt{5} ≈ 2.263"]
    );
}
