use super::{Chain, Content, ExprError, Names, Truth, content, value};
use crate::exact::Enclose;
use crate::testing::{damaged, seeded};
use proptest::prelude::*;

fn chains(text: &str, names: &Names) -> Result<Vec<Chain>, ExprError> {
    content(text, names).map(|content| match content {
        Content::Claims(chains, _) => chains,
        Content::Value(_) => panic!("{text} is no relation"),
    })
}

fn truth(chains: &[Chain]) -> Truth {
    Content::Claims(chains.to_vec(), Vec::new())
        .truth()
        .unwrap()
}

fn names() -> Names {
    let definitions = [
        ("a", "2"),
        ("b", "3"),
        ("c", "5"),
        ("c_1", "7"),
        ("theta", "2pi/7"),
        ("e_1", "4"),
    ];
    definitions
        .into_iter()
        .map(|(name, text)| (name.into(), value(text, &Names::new()).unwrap()))
        .collect()
}

fn decided(text: &str) -> Truth {
    truth(&chains(text, &names()).expect(text))
}

#[test]
fn values_print_simply_and_read_back() {
    for (written, simplest) in [
        ("2(2+√5)", "4+2*sqrt(5)"),
        (r"\frac{1}{2}(11\sqrt{5} -17)", "(11*sqrt(5)-17)/2"),
        (
            r"$2 \sin {\textstyle \frac{\pi}{5}} \tan {\textstyle \frac{\pi}{5}}$.",
            "(3*sqrt(5)-5)/2",
        ),
        (
            r"\sin \frac{7\pi}{10} / \sin \frac{\pi}{10}",
            "(3+sqrt(5))/2",
        ),
        (r"1 / \left(2 \sqrt{5} - 4\right)", "(2+sqrt(5))/2"),
        (r"\frac12 + \sqrt9", "7/2"),
        ("2·cos π/5 − 1", "(sqrt(5)-1)/2"),
        ("sin 15°", "sqrt(6)/4-sqrt(2)/4"),
        (r"\sin^2 36^\circ + cos(pi/5)²", "1"),
        ("-2^2", "-4"),
        ("2^-1^2", "1/2"),
        ("0.1+1e-2", "11/100"),
        (r"\sqrt[4]{16} + \sqrt[3]{-8}", "0"),
        ("cos(pi/7) - cos(2pi/7) + cos(3pi/7)", "1/2"),
        ("cos(13pi/7) + 60°", "cos(pi/7)+pi/3"),
        ("arctan(1) + arccos(-1/2)", "11*pi/12"),
        (r"\log_2 8 + log(9, 27) + Log[4, 2] + \ln e", "31/6"),
        ("Sqrt[50+22 Sqrt[5]]", "sqrt(50+22*sqrt(5))"),
        (r"{1 + 2 \over 4} \operatorname{cos}(\pi)", "-3/4"),
        (r"\lfloor 10\pi \rfloor + |1 - |-3||", "33"),
        ("8^(1/2)", "2*sqrt(2)"),
        ("sqrt(3+2sqrt(2))", "1+sqrt(2)"),
        ("1/(sqrt(2)+sqrt(3))", "sqrt(3)-sqrt(2)"),
        ("sqrt(2+sqrt(2))^2", "2+sqrt(2)"),
        ("3sqrt(1+sqrt(2))", "3*sqrt(1+sqrt(2))"),
        (r"\min\left(3, \left|-2\right|\right)", "2"),
    ] {
        assert_eq!(
            value(written, &Names::new()).unwrap().to_string(),
            simplest,
            "{written}"
        );
        assert_eq!(
            value(simplest, &Names::new()).unwrap().to_string(),
            simplest
        );
    }
}

#[test]
fn relations_are_decided_exactly() {
    for (text, holds) in [
        ("sqrt(6+2*sqrt(5)) = 1+sqrt(5)", true),
        ("sqrt(2+sqrt(3)) = (sqrt(6)+sqrt(2))/2", true),
        ("sqrt(2+sqrt(2))*sqrt(2-sqrt(2)) = sqrt(2)", true),
        (
            "sqrt(10+2sqrt(6)+2sqrt(10)+2sqrt(15)) = sqrt(2)+sqrt(3)+sqrt(5)",
            true,
        ),
        ("sqrt(2+sqrt(2))+sqrt(2-sqrt(2)) = sqrt(4+2sqrt(2))", true),
        (
            "sqrt(2+sqrt(2))+sqrt(2-sqrt(2)) = sqrt(4+2sqrt(2))+1e-500",
            false,
        ),
        (
            "sqrt(2+sqrt(2))+sqrt(2-sqrt(2)) < sqrt(4+2sqrt(2))+1e-500",
            true,
        ),
        (
            r"\ensuremath{\sqrt{50 + 22 \sqrt{5}} \approx 9.960}\xspace",
            true,
        ),
        ("sqrt(50+22sqrt(5)) ≈ 9.959", false),
        (r"\[ 1 ~~<~~ 2 ~~\leq~~ 2 \neq 3. \]", true),
        ("1 < 3 < 2", false),
        ("1 < 1", false),
    ] {
        assert_eq!(decided(text) == Truth::True, holds, "{text}");
    }
}

#[test]
fn errors_point_at_their_place() {
    let deep = "(".repeat(50_000);
    for (text, place, cause) in [
        ("1+1/(sqrt(4)-2)", "(sqrt(4)-2)", "division by zero"),
        ("3*sqrt(2-sqrt(5))", "sqrt(2-sqrt(5))", "negative number"),
        ("tan(pi/2)", "tan(pi/2)", "division by zero"),
        ("1 2", "2", "operator"),
        ("(1+2]", "]", "expected `)`"),
        ("2*nan", "nan", "not a finite number"),
        ("1e999999999", "1e999999999", "limit"),
        ("9^9^9^9", "9^9^9", "limit"),
        ("(9^9999)^9999", "(9^9999)^9999", "limit"),
        ("ln(1-1)", "ln(1-1)", "not positive"),
        ("arcsin(1.1)", "arcsin(1.1)", "beyond ±1"),
        ("exp(1e9)", "exp(1e9)", "limit"),
        ("(-8)^(1/3)", "(-8)^(1/3)", "write it as a root"),
        (
            "1/(cos(pi/7)-cos(2pi/7)+cos(3pi/7)-1/2)",
            "(cos(pi/7)-cos(2pi/7)+cos(3pi/7)-1/2)",
            "division by zero",
        ),
        ("2\n3", "2", "stands alone"),
        ("1 < 1,5 < 2", ",", "among its digits"),
        ("1+2.5...", "2.5...", "only be one side"),
        (&deep, "(", "nested more than"),
    ] {
        let error = content(text, &Names::new()).unwrap_err();
        assert!(
            text[error.span.clone()] == *place && error.cause.contains(cause),
            "{place}: {error:?}"
        );
    }
}

#[test]
fn a_break_starts_a_statement_unless_it_must_go_on() {
    for (text, expected) in [
        ("3 < sqrt(5)\nsqrt(2) < 4", Truth::False),
        (r"3 &< \sqrt{5} \\ \sqrt{2} &< 4", Truth::False),
        (r"3 < \sqrt{5} \quad \sqrt{2} < 4", Truth::False),
        (r"3 &< \sqrt{5} & \sqrt{2} &< 4", Truth::False),
        (r"$3 < \sqrt{5}$ $\sqrt{2} < 4$", Truth::False),
        (r"\ensuremath{3 < 2}\ensuremath{2 < 9}", Truth::False),
        ("1 < 2, 3 < 4; 5 < 6.", Truth::True),
        ("\\frac{1}\n{\\sqrt{5} - 2}\n= \\sqrt{5}\n+ 2", Truth::True),
        ("(2\n\\pi) = 2 *\npi", Truth::True),
        (
            r"\begin{align*} 1 &= 3 \\ &\quad -2 \label{a} \\ &< 2 \end{align*}",
            Truth::True,
        ),
    ] {
        assert_eq!(decided(text), expected, "{text}");
    }
}

#[test]
fn what_people_read_differently_is_refused_with_both_readings() {
    for (text, readings) in [
        (r"2\frac{1}{2}", r"`2+\frac{1}{2}` or `2*\frac{1}{2}`"),
        (
            r"\cos\frac{\pi}{5}\,c",
            r"`\cos(\frac{\pi}{5})*c` or `\cos(\frac{\pi}{5}*c)`",
        ),
        (r"\sin\theta/2", r"`\sin(\theta)/2` or `\sin(\theta/2)`"),
        (r"\ln 2 c", r"`\ln(2)*c` or `\ln(2*c)`"),
        ("1/2√5", "`(1/2)*√5` or `1/(2*√5)`"),
        (r"\sqrt12", r"`\sqrt{12}` or `\sqrt{1}*2`"),
        (r"\log 8", "`ln(8)`, `log_2(8)` or `log_10(8)`"),
        (r"\sin^{-1}(1)", r"the inverse function, or `1/\sin(1)`"),
        ("1 < 2\n-3 < 0", "or start a new statement"),
    ] {
        let error = content(text, &names()).unwrap_err();
        assert!(error.cause.contains(readings), "{text}: {}", error.cause);
    }
}

#[test]
fn names_have_subscripts_and_single_letters_multiply() {
    for text in [
        "a^{2}bc = 60 = 4cb",
        "ab^2 = 18",
        "c_1 = c_{1} = c₁ = 7 = ac_1/2 = e_1 + 3",
        r"\sin 2\theta = \sin(2θ) = sin(4pi/7)",
        r"2\frac{\pi}{7} = \theta",
        r"\sin a\pi/c \cos \pi = -sin(72°)",
    ] {
        assert_eq!(decided(text), Truth::True, "{text}");
    }
}

#[test]
fn printed_digits_are_judged_and_corrected() {
    for (text, expected, note) in [
        (r"5/\sqrt{3} = 2.886\ldots", Truth::True, ""),
        (r"-2.886... = -5/\sqrt{3}", Truth::True, ""),
        (r"2.886\ldots < 2.887", Truth::True, ""),
        (r"2.886\ldots < 2.8865", Truth::Undecided, "no interval"),
        (
            r"5/\sqrt{3} = 2.887\ldots",
            Truth::RoundedOtherWay,
            "is 2.886751…; the printed digits are merely rounded up",
        ),
        (
            r"5/\sqrt{3} ≈ 2.886",
            Truth::RoundedOtherWay,
            "rounds to 2.887; the printed digits are merely rounded down",
        ),
        (
            r"5/\sqrt{3} ≈ 2.885",
            Truth::False,
            "is 2.886751…, which rounds to 2.887",
        ),
        (r"3.14 ≈ \pi", Truth::True, ""),
        (r"e^{-10} ≈ 4.54 \times 10^{-5}", Truth::True, ""),
        ("1/8 ≈ 0.12", Truth::True, ""),
        ("1/8 ≈ 0.13", Truth::RoundedOtherWay, "rounds to 0.12"),
        (
            "pi < 3.1415",
            Truth::False,
            "the left side is 3.1415926… and the right side is 3.1415000",
        ),
        (
            "ln(pi^2 + pi) <= ln(pi) + ln(pi + 1)",
            Truth::Undecided,
            "cannot prove them equal",
        ),
        ("ln(4) < 2ln(2)", Truth::False, "the two sides are equal"),
    ] {
        let link = chains(text, &names()).unwrap().remove(0).links.remove(0);
        assert_eq!(link.truth, expected, "{text}");
        assert!(
            link.note.clone().unwrap_or_default().contains(note),
            "{text}: {link:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn damaged_text_gives_a_value_that_reads_back_or_a_placed_error(
        text in damaged(r"\frac{\sin 3\pi/5}{\sqrt{2+√3}} \cdot (1-2^{2})/cos(36°)", &["(", "}", "^", "0", "\\", "π", "√", "-", "e9", "²", "=", ".", ",", r"\frac"])
    ) {
        match value(&text, &Names::new()) {
            Ok(x) => {
                let read_back = value(&x.to_string(), &Names::new()).unwrap();
                prop_assert_eq!(read_back.decimal(60), x.decimal(60));
            }
            Err(error) => prop_assert!(text.get(error.span).is_some()),
        }
    }
}

#[test]
fn factorials_and_binomials_are_exact_and_typeset() {
    for (text, expected) in [
        ("5!/3!", "20"),
        ("3!^2", "36"),
        (r"\binom{1/2}{2}", "-1/8"),
        ("binomial(4, 6) + 0!", "1"),
    ] {
        let typeset = super::latex::written(text, &names(), super::latex::name).unwrap();
        assert_eq!(
            [text, &typeset].map(|text| value(text, &names()).unwrap().to_string()),
            [expected; 2]
        );
    }
    for text in ["5!!", "(1/2)!", "(-1)!", "2^3!", "20000!"] {
        assert!(value(text, &names()).is_err(), "{text}");
    }
}

fn recognised(text: &str, order: usize) -> Option<crate::exact::Qcos> {
    super::in_cosines(text, &Names::new(), order).ok()
}

#[test]
fn a_value_in_the_field_is_found_however_it_is_written() {
    for k in [7, 9, 11, 13, 15] {
        let printed = format!("cos(pi/(2*{k}))/(cos(pi/{k}) - sin(3pi/(2*{k})))*sin(pi/{k})");
        let found = recognised(&printed, k).expect("it lies in the field");
        let in_the_larger_field = super::value(&printed, &Names::new())
            .unwrap()
            .in_cosines(2 * k);
        assert_eq!(Some(found.lifted(2 * k)), in_the_larger_field);
    }
    for (text, plain, order) in [
        ("2cos(pi/56)^2*4*sin(pi/56)^2 + cos(pi/14)", "1", 7),
        ("(7+5sqrt(2))^(1/3)", "1+sqrt(2)", 8),
        (
            "1.23456789012*sin(pi/16)^2/sin(pi/32)^2",
            "2.46913578024*(1+cos(pi/16))",
            16,
        ),
    ] {
        assert_eq!(recognised(text, order), recognised(plain, order), "{text}");
    }
}

#[test]
fn a_value_beside_the_field_is_not_taken_for_one_in_it() {
    for text in ["cos(pi/14)", "sqrt(3)", "pi", "cos(pi/7) + sqrt(2)/10^300"] {
        assert_eq!(recognised(text, 7), None, "{text}");
    }
}

#[test]
fn the_laws_of_logarithms_and_angles_prove_an_equality_and_none_beside_it() {
    for (left, right) in [
        ("ln(6)", "ln(2) + ln(3)"),
        ("ln(8)", "3ln(2)"),
        ("ln(1 + sqrt(2))", "-ln(sqrt(2) - 1)"),
        ("log_2(6)", "1 + log_2(3)"),
        ("arctan(1/2) + arctan(1/3)", "pi/4"),
        ("4arctan(1/5) - arctan(1/239)", "pi/4"),
        ("sin(1)^2 + cos(1)^2", "1"),
        ("sin(2)", "2sin(1)cos(1)"),
    ] {
        let truth = |text: String| chains(&text, &names()).unwrap()[0].links[0].truth;
        assert_eq!(truth(format!("{left} = {right}")), Truth::True, "{left}");
        assert_eq!(
            truth(format!("{left} = {right} + 10^-900")),
            Truth::False,
            "{left}"
        );
        assert_ne!(
            truth(format!("{left} = {right} + 10^-9000")),
            Truth::True,
            "{left}"
        );
    }
}
