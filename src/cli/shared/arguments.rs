//! Values that several commands take.

use super::{Error, files};
use crate::api::{Evaluated, Number, evaluate};
use crate::exact::Enclose;
use crate::input::{InputError, limit};
use crate::keyword::Keyword;
use crate::read::expr::{self, Names};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::path::Path;
use std::time::Duration;

/// Takes any word for a choice, and shows only its name.
pub fn keyword<T: Keyword + Send + Sync>() -> impl TypedValueParser<Value = T> {
    let choices =
        (T::WORDS.iter()).map(|(_, words)| PossibleValue::new(words[0]).aliases(&words[1..]));
    PossibleValuesParser::new(choices).try_map(|word| T::named(&word))
}

pub fn cycles() -> impl TypedValueParser<Value = u64> {
    clap::value_parser!(u64).range(1..=limit::CYCLES)
}

/// A number that steers a search, and so need not be exact.
pub fn amount(text: &str) -> Result<f64, String> {
    let value = expr::value(text, &Names::new())
        .map_err(|error| error.cause)?
        .to_f64();
    if (0.0..=1e9).contains(&value) {
        Ok(value)
    } else {
        Err("expected a number from 0 to 1e9".into())
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    amount(text).map(Duration::from_secs_f64)
}

#[derive(clap::Args)]
pub struct Definitions {
    /// Give a name a value, or define a function such as 'f(a)=cos(a)'; may be repeated
    #[arg(long = "let", value_name = "NAME=EXPR")]
    definitions: Vec<String>,
}

impl Definitions {
    pub fn is_empty(&self) -> bool {
        self.definitions.is_empty()
    }

    pub fn names(&self) -> Result<Names, Error> {
        let mut names = Names::new();
        for definition in &self.definitions {
            define(&mut names, definition).map_err(|error| error.in_file("--let"))?;
        }
        Ok(names)
    }

    /// As the library takes them.
    pub fn values(&self) -> Result<Vec<(String, Number)>, Error> {
        let names = self.names()?;
        let values = names.sorted().into_iter();
        Ok(Vec::from_iter(values.map(|(name, value)| {
            (name.clone(), Number(value.clone()))
        })))
    }

    /// An argument with these names, or standard input for `-`.
    pub fn evaluate(&self, text: &str, typesets: bool) -> Result<Evaluated, Error> {
        let names = self.names()?;
        match text {
            "-" => files::parse(Path::new("-"), |text| evaluate(text, &names, typesets)),
            text => Ok(
                evaluate(text, &names, typesets).map_err(|error| error.in_file("expression"))?
            ),
        }
    }
}

fn define(names: &mut Names, definition: &str) -> Result<(), InputError> {
    let naming =
        expr::naming(definition, names).map_err(|error| error.locate(definition, definition))?;
    naming.add_to(names);
    Ok(())
}
