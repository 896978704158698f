//! Macros that give a paper its constants.

use crate::exact::Enclose;
use crate::input::{InputError, quote};
use crate::read::expr::{Names, latex};
use crate::read::findings::Definition;
use std::collections::BTreeMap;

/// TeX names hold only letters, so `case 4a: least c` becomes `ThetaCaseFourALeastC`.
pub fn name(prefix: &str, name: &str) -> String {
    const DIGITS: [&str; 10] = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
    ];

    let mut spelled = String::new();
    for c in name.chars() {
        match c.to_digit(10) {
            Some(digit) => spelled += &format!(" {} ", DIGITS[digit as usize]),
            None if c == '\'' => spelled += " prime ",
            None => spelled.push(c),
        }
    }

    let words = spelled
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| !word.is_empty());
    words.fold(prefix.into(), |name, word| {
        name + &word[..1].to_uppercase() + &word[1..]
    })
}

/// `exact` is LaTeX.
pub fn pair(name: &str, exact: &str, decimal: &str) -> String {
    format!(
        "\\newcommand{{\\{name}}}{{\\ensuremath{{{exact}}}}}\n\
         \\newcommand{{\\{name}Decimal}}{{{decimal}}}\n"
    )
}

/// A value as LaTeX. One that rests on a bound may be weaker than the exact one, and is never stronger.
fn typeset(definition: &Definition, decimal: &str) -> String {
    match definition.readable() {
        _ if definition.grounds.is_none() => latex::value(&definition.value),
        Some(form) => {
            latex::written(&form, &Names::new(), latex::name).unwrap_or_else(|| decimal.into())
        }
        None => decimal.into(),
    }
}

/// Two macros for each definition. It refuses two names that TeX could not tell apart, such as `c_1`
/// and `c1`.
pub fn of_definitions(
    definitions: &[Definition],
    prefix: &str,
    places: u64,
) -> Result<String, InputError> {
    let mut owners = BTreeMap::new();
    let mut text = String::new();
    for definition in definitions {
        let command = name(prefix, &definition.name);
        for taken in [command.clone(), format!("{command}Decimal")] {
            if let Some(other) = owners.insert(taken.clone(), &definition.name) {
                let cause = format!(
                    "{} and {} would both define \\{taken}; rename one",
                    quote(other),
                    quote(&definition.name)
                );
                return Err(InputError::on_line(definition.line, cause));
            }
        }
        let decimal = definition
            .value
            .directed_decimal(places, definition.rounding());
        text += &pair(&command, &typeset(definition, &decimal), &decimal);
    }
    Ok(text)
}
