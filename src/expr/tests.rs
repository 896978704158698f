use crate::exact::Enclose;
use crate::expr::{chain, value};
use crate::testing::{damaged, seeded};
use proptest::prelude::*;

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
        ("8^(1/2)", "2*sqrt(2)"),
        ("sqrt(3+2sqrt(2))", "1+sqrt(2)"),
        ("1/(sqrt(2)+sqrt(3))", "sqrt(3)-sqrt(2)"),
        ("sqrt(2+sqrt(2))^2", "2+sqrt(2)"),
        ("3sqrt(1+sqrt(2))", "3*sqrt(1+sqrt(2))"),
        (r"\min\left(3, \left|-2\right|\right)", "2"),
    ] {
        assert_eq!(
            value(written, &vec![]).unwrap().to_string(),
            simplest,
            "{written}"
        );
        assert_eq!(value(simplest, &vec![]).unwrap().to_string(), simplest);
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
        assert_eq!(chain(text, &vec![]).unwrap().holds(), holds, "{text}");
    }
}

#[test]
fn errors_point_at_their_place() {
    let deep = "(".repeat(50_000);
    for (text, place, cause) in [
        ("1+1/(sqrt(4)-2)", "(sqrt(4)-2)", "division by zero"),
        ("3*sqrt(2-sqrt(5))", "sqrt(2-sqrt(5))", "negative number"),
        ("cos(pi/7)", "pi/7", "cannot be done exactly"),
        ("sin(36)", "36", "cannot be done exactly"),
        ("tan(pi/2)", "tan(pi/2)", "division by zero"),
        ("1+pi", "pi", "multiple of π"),
        ("1/2√5", "√", "could mean"),
        ("1 2", "2", "operator"),
        ("(1+2]", "]", "expected `)`"),
        (r"\sqrt[3]{8}", "[", "only square roots"),
        ("2*nan", "nan", "not a finite number"),
        ("1e999999999", "1e999999999", "limit"),
        ("9^9^9^9", "9^9", "limit"),
        ("(9^9999)^9999", "(9^9999)^9999", "limit"),
        (
            "1/(√2+√3+√7+√11+√13+√17+√19)",
            "(√2+√3+√7+√11+√13+√17+√19)",
            "too many independent roots",
        ),
        (&deep, "(", "nested more than"),
    ] {
        let error = chain(text, &vec![]).unwrap_err();
        assert!(
            text[error.span.clone()] == *place && error.cause.contains(cause),
            "{place}: {error:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn damaged_text_gives_a_value_that_reads_back_or_a_placed_error(
        text in damaged(r"\frac{\sin 3\pi/5}{\sqrt{2+√3}} \cdot (1-2^{2})/cos(36°)", &["(", "}", "^", "0", "\\", "π", "√", "-", "e9", "²", "=", ".", ",", r"\frac"])
    ) {
        match value(&text, &vec![]) {
            Ok(x) => {
                let read_back = value(&x.to_string(), &vec![]).unwrap();
                prop_assert_eq!(read_back.decimal(60), x.decimal(60));
            }
            Err(error) => prop_assert!(text.get(error.span).is_some()),
        }
    }
}
