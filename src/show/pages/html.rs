//! Sets words as HTML, and mathematics as MathML, which browsers draw with no script.

use crate::compute::real::Real;
use crate::read::expr::latex;
use crate::show::medium::Medium;
use crate::write::escape_xml;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

pub struct Html;

impl Html {
    pub fn value(&self, value: &Real) -> String {
        self.math(&latex::value(value))
    }
}

impl Medium for Html {
    const BOLD: [&str; 2] = ["<b>", "</b>"];

    fn prose(&self, text: &str) -> String {
        escape_xml(text)
    }

    fn code(&self, text: &str) -> String {
        format!("<code>{}</code>", escape_xml(text))
    }

    fn math(&self, latex: &str) -> String {
        let storage = Storage::new();
        let mut html = String::new();
        match push_mathml(
            &mut html,
            Parser::new(latex, &storage),
            RenderConfig::default(),
        ) {
            // The library leaves this one sign unescaped.
            Ok(()) if !html.contains("<merror") => html.replace("><</", ">&lt;</"),
            _ => self.code(latex),
        }
    }

    fn leg(&self, sign: &str) -> String {
        format!("<span class=\"leg\">{sign}</span>")
    }
}
