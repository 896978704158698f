use super::{name, statements, written};
use crate::exact::Enclose;
use crate::read::expr::{Names, value};
use crate::testing::{damaged, seeded};
use proptest::prelude::*;

fn names() -> Names {
    let mut names = Names::new();
    for (name, value) in [
        ("a", 2),
        ("b", 11),
        ("c", 3),
        ("theta_max", 5),
        ("upper", 7),
    ] {
        names.define(name, value.into());
    }
    names
}

fn typeset(text: &str) -> String {
    written(text, &names(), name).expect(text)
}

fn assert_reads_back(text: &str) {
    let latex = typeset(text);
    let [before, after] = [text, &latex].map(|text| value(text, &names()).expect(text).decimal(40));
    assert_eq!(before, after, "{text} as {latex}");
}

#[test]
fn a_formula_keeps_its_authors_order_signs_and_brackets() {
    for (text, expected) in [
        (
            "cos(pi/5 - pi/10)",
            r"\cos\left(\frac{\pi}{5}-\frac{\pi}{10}\right)",
        ),
        ("-1 + c", "-1+c"),
        ("1 - 2*c", "1-2 c"),
        ("a/b*c", r"\frac{a}{b}\cdot c"),
        ("c*a/b", r"\frac{c a}{b}"),
        (r"\frac{-1}{2}", r"\frac{-1}{2}"),
        ("-1/2", r"-\frac{1}{2}"),
        ("1 - (2 - c)", r"1-\left(2-c\right)"),
        ("(a*b)*c", r"\left(a b\right) c"),
        (r"a \times b \cdot c", r"a\times b\cdot c"),
        (r"\sin^2 c", r"\sin^{2} c"),
        (r"\sin\frac{3\pi}{10}", r"\sin \frac{3\pi}{10}"),
        ("8^(1/3)", r"8^{\frac{1}{3}}"),
        ("2/4", r"\frac{2}{4}"),
        ("1.50", "1.50"),
    ] {
        assert_eq!(typeset(text), expected);
        assert_reads_back(text);
    }
}

#[test]
fn each_relation_of_a_text_is_typeset_by_itself() {
    assert_eq!(
        statements("1 < 2 - 1/2 <= c; pi ≈ 3.14", &names(), name).unwrap(),
        [r"1 < 2-\frac{1}{2} \leq c", r"\pi \approx 3.14"]
    );
}

#[test]
fn a_formula_is_typeset_with_the_value_that_it_had() {
    for text in [
        "2*(-3)",
        "1 - -2",
        "2*-3",
        "-(-c)",
        "2*3",
        "2*(1/3)",
        "a/b/c",
        "a/-b*c",
        r"\sin c \cdot a",
        r"\sin 2c \cos c",
        "2^-1",
        "(30°)^2",
        "3e1°",
        r"\sin 3e1",
        "1-(-c)",
        "1-(2-c)",
        "(-2)^2",
        "-2^2",
        "(2^3)^2",
        "2^(3/2)",
        "8^(1/3)",
        "2/3*c/5",
        "1/(2/c)",
        "pi*c*upper*theta_max",
        "1e-3^2",
        "2*1e3",
        "2*.5",
        "sin(30°)",
        "log(8,2)",
        "log2(8)*log10(100)",
        "root(32,5)+cbrt(8)",
        "min(1,c)-max(2,4)",
        "floor(7/2)*ceil(c/2)*abs(-2)",
        "(1+c)*(2+c)^2",
        "GoldenRatio^2",
    ] {
        assert_reads_back(text);
    }
}

#[test]
fn a_word_in_a_subscript_is_upright_and_indices_are_not() {
    assert_eq!(
        ["theta_max", "T_uw", "x_pi"].map(name),
        [r"\theta_{\mathrm{max}}", "T_{uw}", r"x_{\pi}"]
    );
}

/// A formula of the operators, with and without brackets.
fn formula() -> impl Strategy<Value = String> {
    let atoms = ["1", "2", "0.5", "3e1", "pi", "a", "c", "upper", "36°"];
    let shapes = [
        "X + Y",
        "X - Y",
        "X*Y",
        "X/Y",
        "-X",
        "(X)",
        "(X)(Y)",
        "(X)^2",
        "X^2",
        "cos(X)",
        "abs(X)",
        r"\frac{X}{Y}",
        r"X \cdot Y",
        r"\sin X",
        r"\cos^2 X",
        "{X}",
        "max(X, Y)",
        "+X",
    ];
    let atom = prop::sample::select(atoms.to_vec()).prop_map(String::from);
    atom.prop_recursive(4, 12, 2, move |inner| {
        (prop::sample::select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, x, y)| shape.replace('X', &x).replace('Y', &y))
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_typeset_formula_reads_back_to_its_value(
        text in prop_oneof![
            3 => formula(),
            1 => damaged(r"\frac{\sin 3\pi/5}{\sqrt{2+√3}} \cdot (1-2^{2})/cos(36°)", &["(", ")", "^", "π", "√", "-", "²", "/", "*"]),
        ]
    ) {
        if value(&text, &names()).is_ok() {
            assert_reads_back(&text);
        }
    }
}
