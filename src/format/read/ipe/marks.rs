//! Finds the marks in an object: through its groups, and through the symbols that it uses.

use super::matrix::{Matrix, number, numbers};
use crate::exact::Rational;
use crate::format::read::collector::Collector;
use crate::format::read::number::Number;
use crate::input::{InputError, limit};
use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

/// The size that Ipe's standard style calls `normal`.
const NORMAL_SIZE: u32 = 3;

fn used_name<'a>(node: &Node<'a, '_>) -> Option<&'a str> {
    node.attribute("name").filter(|_| node.has_tag_name("use"))
}

fn is_mark(node: &Node) -> bool {
    node.has_tag_name("mark") || used_name(node).is_some_and(|name| name.starts_with("mark/"))
}

/// What the style sheets define. A later sheet overrides an earlier one.
pub struct Style<'a> {
    symbols: FxHashMap<&'a str, Node<'a, 'a>>,
    sizes: FxHashMap<&'a str, Node<'a, 'a>>,
    /// The symbols that show a mark, perhaps through other symbols.
    marked: FxHashSet<&'a str>,
}

fn definitions<'a>(root: Node<'a, 'a>, tag: &str) -> FxHashMap<&'a str, Node<'a, 'a>> {
    let nodes = root.descendants().filter(|node| node.has_tag_name(tag));
    nodes
        .filter_map(|node| Some((node.attribute("name")?, node)))
        .collect()
}

impl<'a> Style<'a> {
    pub fn of(root: Node<'a, 'a>) -> Self {
        let mut style = Self {
            symbols: definitions(root, "symbol"),
            sizes: definitions(root, "symbolsize"),
            marked: FxHashSet::default(),
        };
        // Each round finds symbols one level further out.
        for _ in 0..=limit::NESTING {
            let marked = style
                .symbols
                .iter()
                .filter(|(_, symbol)| style.shows_a_mark(**symbol));
            let marked: FxHashSet<_> = marked.map(|(name, _)| *name).collect();
            if marked == style.marked {
                break;
            }
            style.marked = marked;
        }
        style
    }

    pub fn shows_a_mark(&self, node: Node) -> bool {
        node.descendants().any(|node| {
            is_mark(&node) || used_name(&node).is_some_and(|name| self.marked.contains(name))
        })
    }

    /// Only a symbol whose name ends in `x)` takes a size.
    fn size(&self, name: &str, reference: Node) -> Result<Rational, String> {
        let Some(size) = reference.attribute("size").filter(|_| name.ends_with("x)")) else {
            return Ok(1.into());
        };
        match self
            .sizes
            .get(size)
            .and_then(|node| node.attribute("value"))
        {
            Some(value) => number(value),
            None if size == "normal" => Ok(NORMAL_SIZE.into()),
            None => number(size),
        }
    }
}

pub struct Marks<'a> {
    text: &'a str,
    style: &'a Style<'a>,
    /// Objects met inside symbols, which a short file can multiply.
    expanded: usize,
    pub points: Collector,
}

impl<'a> Marks<'a> {
    pub fn new(text: &'a str, style: &'a Style<'a>) -> Self {
        Self {
            text,
            style,
            expanded: 0,
            points: Collector::default(),
        }
    }

    fn over_limit(&self, node: Node, what: String) -> InputError {
        InputError::at(
            self.text,
            node.range(),
            format!("{what}, which is the limit"),
        )
    }

    /// `outer` takes the object's coordinates to the page.
    pub fn collect(
        &mut self,
        object: Node,
        outer: &Matrix,
        depth: usize,
    ) -> Result<(), InputError> {
        let symbol = used_name(&object).filter(|name| self.style.marked.contains(name));
        if !is_mark(&object) && !object.has_tag_name("group") && symbol.is_none() {
            return Ok(());
        }
        if depth > limit::NESTING {
            return Err(self.over_limit(
                object,
                format!("symbols nested more than {} deep", limit::NESTING),
            ));
        }

        // Ipe leaves out a position at the origin.
        let position = Matrix::translation(numbers(self.text, object, "pos")?.unwrap_or_default());
        let matrix = outer
            .after(&Matrix::of(self.text, object)?)
            .after(&position);
        if matrix.bits() > limit::BITS {
            return Err(self.over_limit(
                object,
                format!("this position needs more than {} bits", limit::BITS),
            ));
        }

        match symbol {
            _ if is_mark(&object) => {
                self.add(object, &matrix);
                Ok(())
            }
            Some(name) => self.expand(name, object, matrix.restricted(object), depth),
            None => self.collect_children(object, &matrix.restricted(object), depth),
        }
    }

    fn collect_children(
        &mut self,
        parent: Node,
        matrix: &Matrix,
        depth: usize,
    ) -> Result<(), InputError> {
        parent
            .children()
            .try_for_each(|child| self.collect(child, matrix, depth + 1))
    }

    fn add(&mut self, mark: Node, matrix: &Matrix) {
        self.points
            .push(matrix.origin().map(|x| Number::Large(Box::new(x.into()))));
        if matrix.is_rounded {
            let what =
                "this mark is in a rigid object whose rotation is irrational, and is rounded";
            self.points
                .warnings
                .row(self.text, &self.text[mark.range()], what);
        }
    }

    fn expand(
        &mut self,
        name: &str,
        reference: Node,
        matrix: Matrix,
        depth: usize,
    ) -> Result<(), InputError> {
        let symbol = self.style.symbols[name];
        self.expanded += symbol.descendants().count();
        if self.expanded > limit::SYMBOL_OBJECTS {
            return Err(self.over_limit(
                reference,
                format!(
                    "symbols expand to more than {} objects",
                    limit::SYMBOL_OBJECTS
                ),
            ));
        }

        let size = (self.style.size(name, reference))
            .map_err(|cause| InputError::at(self.text, reference.range(), cause))?;
        self.collect_children(
            symbol,
            &matrix.restricted(symbol).after(&Matrix::scaling(size)),
            depth,
        )
    }
}
