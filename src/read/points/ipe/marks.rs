//! Finds the marks in an object: through its groups, and through the symbols that it uses.

use super::matrix::{Matrix, numbers};
use super::style::{Replacements, Style, is_mark, used_name};
use super::xml::Element;
use crate::input::limit;
use crate::read::points::collector::Collector;
use crate::read::points::number::Number;
use crate::read::points::{Read, refuse};

pub struct Marks<'a> {
    pub text: &'a str,
    pub style: &'a Style<'a>,
    pub replaced: &'a Replacements<'a>,
    /// Objects met inside symbols, which a short file can multiply.
    pub expanded: usize,
    pub points: &'a mut Collector,
}

impl<'a> Marks<'a> {
    fn over_limit(&self, object: &Element, what: String) -> Read<()> {
        refuse(self.text, object.source, what + ", which is the limit")
    }

    /// `outer` takes the object's coordinates to the page.
    pub fn collect(&mut self, object: &'a Element, outer: &Matrix, depth: usize) -> Read<()> {
        let symbol = used_name(object).filter(|name| self.style.can_be_marked(name));
        if !matches!(object.name, "mark" | "group") && symbol.is_none() {
            return Ok(());
        }
        if depth > limit::NESTING {
            let what = format!("symbols nested more than {} deep", limit::NESTING);
            return self.over_limit(object, what);
        }

        // Ipe leaves out a position at the origin.
        let position = Matrix::translation(numbers(self.text, object, "pos")?.unwrap_or_default());
        let matrix = (outer.after(&Matrix::of(self.text, object)?)).after(&position);
        if matrix.bits() > limit::BITS {
            let what = format!("this position needs more than {} bits", limit::BITS);
            return self.over_limit(object, what);
        }

        if object.name == "mark" || symbol.is_some_and(|name| is_mark(self.replaced.symbol(name))) {
            self.add(object, &matrix);
            return Ok(());
        }
        let matrix = matrix.restricted(object.attribute("transformations"));
        match symbol {
            Some(name) => self.expand(name, object, matrix, depth),
            None => self.collect_children(object, &matrix, depth),
        }
    }

    fn collect_children(&mut self, parent: &'a Element, matrix: &Matrix, depth: usize) -> Read<()> {
        (parent.children.iter()).try_for_each(|child| self.collect(child, matrix, depth + 1))
    }

    fn add(&mut self, mark: &Element, matrix: &Matrix) {
        self.points
            .push(matrix.origin().map(|x| Number::Large(Box::new(x.into()))));
        if matrix.is_rounded {
            let what =
                "this mark is in a rigid object whose rotation is irrational, and is rounded";
            self.points.warnings.row(self.text, mark.source, what);
        }
    }

    /// A view replaces what is drawn. The symbol that is named still sets the size and the matrix.
    fn expand(
        &mut self,
        name: &'a str,
        reference: &Element,
        matrix: Matrix,
        depth: usize,
    ) -> Read<()> {
        let Some(drawn) = self.style.symbols.get(self.replaced.symbol(name)) else {
            return Ok(());
        };
        self.expanded += drawn.descendants().count();
        if self.expanded > limit::SYMBOL_OBJECTS {
            let what = format!(
                "symbols expand to more than {} objects",
                limit::SYMBOL_OBJECTS
            );
            return self.over_limit(reference, what);
        }

        let size = (self.style.size(reference, self.replaced))
            .or_else(|cause| refuse(self.text, reference.source, cause))?;
        let matrix = matrix.restricted(self.style.allowed(name));
        self.collect_children(drawn, &matrix.after(&Matrix::scaling(size)), depth)
    }
}
