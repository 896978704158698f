//! Ipe's XML. The points are the marks of one page, moved by every matrix around them.

use super::collector::{Collector, Number};
use super::{Options, Read};
use crate::exact::{Field, Rational};
use crate::expr::Decimal;
use crate::input::{InputError, limit, quote};
use roxmltree::{Document, Node, ParsingOptions};

/// `a b c d s t` takes (x, y) to (ax + cy + s, bx + dy + t).
type Matrix = [Rational; 6];

fn apply(m: &Matrix, [x, y]: &[Rational; 2]) -> [Rational; 2] {
    [0, 1].map(|k| &m[k] * x + &m[k + 2] * y + &m[k + 4])
}

fn numbers<const N: usize>(text: &str, node: Node, name: &str) -> Read<Option<[Rational; N]>> {
    let Some(attribute) = node.attribute_node(name) else {
        return Ok(None);
    };
    let error = |cause: String| InputError::at(text, attribute.range(), cause);
    let number = |word: &str| {
        Decimal::parse(&word.replace('−', "-"))
            .ok_or_else(|| format!("{} is not a finite number", quote(word)))?
            .value()
    };
    let values = attribute
        .value()
        .split_whitespace()
        .take(N + 1)
        .map(number)
        .collect::<Result<Vec<_>, _>>()
        .map_err(error)?;
    values
        .try_into()
        .map(Some)
        .map_err(|_| error(format!("`{name}` needs {N} numbers")))
}

fn is_mark(node: &Node) -> bool {
    node.has_tag_name("mark")
        || (node.has_tag_name("use")
            && node
                .attribute("name")
                .is_some_and(|name| name.starts_with("mark/")))
}

fn collect(text: &str, node: Node, matrices: &mut Vec<Matrix>, points: &mut Collector) -> Read<()> {
    let depth = matrices.len();
    if is_mark(&node) || node.has_tag_name("group") {
        matrices.extend(numbers(text, node, "matrix")?);
    }
    if is_mark(&node) {
        // Ipe leaves out a position at the origin.
        let mut at = numbers(text, node, "pos")?.unwrap_or_default();
        for matrix in matrices.iter().rev() {
            at = apply(matrix, &at);
            if at.iter().any(|x| x.bits() > limit::BITS) {
                return Err(InputError::at(
                    text,
                    node.range(),
                    format!(
                        "this position needs more than {} bits, which is the limit",
                        limit::BITS
                    ),
                ));
            }
        }
        points.push(at.map(|x| Number::Large(Box::new(x.into()))));
    } else if node.has_tag_name("group") {
        node.children()
            .try_for_each(|child| collect(text, child, matrices, points))?;
    }
    matrices.truncate(depth);
    Ok(())
}

/// Refuses what would make the XML parser recurse or expand without bound.
fn check_shape(text: &str) -> Read<()> {
    let mut depth = 0usize;
    for (i, _) in text.match_indices('<') {
        let tag = &text[i + 1..];
        let tag = &tag[..tag.find(['<', '>']).unwrap_or(tag.len())];
        if tag.starts_with("!ENTITY") {
            return Err(InputError::at(
                text,
                i..i + 8,
                "Ipe files define no entities",
            ));
        }
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!tag.starts_with(['!', '?']) && !tag.ends_with('/'))
        };
        if depth > limit::NESTING + 2 {
            return Err(InputError::at(
                text,
                i..i + 1,
                format!(
                    "groups nested more than {} deep, which is the limit",
                    limit::NESTING
                ),
            ));
        }
    }
    Ok(())
}

pub fn read(text: &str, options: &Options) -> Read<Collector> {
    check_shape(text)?;
    // An XML declaration must come first, but a blank line before it does no harm.
    let blank = text.len() - text.trim_start().len();
    let text = &if blank > 0 {
        text.replacen("<?xml ", "<?ipe ", 1)
    } else {
        text.to_owned()
    };
    let document = Document::parse_with_options(
        text,
        ParsingOptions {
            allow_dtd: true,
            ..Default::default()
        },
    )
    .map_err(|error| {
        let line = text
            .lines()
            .nth(error.pos().row as usize - 1)
            .unwrap_or(&text[text.len()..]);
        InputError::within(text, line, format!("the XML is malformed: {error}"))
    })?;
    let root = document.root_element();
    let at_root = |cause: String| InputError::at(text, root.range(), cause);
    let pages: Vec<_> = match root.tag_name().name() {
        "ipe" => root
            .children()
            .filter(|node| node.has_tag_name("page"))
            .collect(),
        "ipeselection" => vec![root],
        _ => return Err(at_root("this XML file is not an Ipe document".into())),
    };
    let marked: Vec<_> = (1..=pages.len())
        .filter(|number| pages[number - 1].descendants().any(|node| is_mark(&node)))
        .collect();
    let page = match (options.page, &marked[..]) {
        (_, []) => {
            return Err(at_root(
                "this Ipe file has no coordinates: points are read from marks, and it has none"
                    .into(),
            ));
        }
        (None, [only]) => pages[only - 1],
        (Some(number), _) if marked.contains(&number) => pages[number - 1],
        _ => {
            return Err(at_root(format!(
                "there are marks on pages {marked:?}; choose one of them with --page"
            )));
        }
    };
    let layers: Vec<_> = page
        .children()
        .filter(|node| node.has_tag_name("layer"))
        .filter_map(|node| node.attribute("name"))
        .collect();
    if let Some(unknown) = options
        .layers
        .iter()
        .find(|wanted| !layers.contains(&wanted.as_str()))
    {
        return Err(InputError::at(
            text,
            page.range(),
            format!(
                "this page has no layer {}; it has {layers:?}",
                quote(unknown)
            ),
        ));
    }
    // An object without a layer is in that of the object before it.
    let (mut points, mut layer) = (
        Collector::default(),
        layers.first().copied().unwrap_or("alpha"),
    );
    for object in page.children() {
        layer = object.attribute("layer").unwrap_or(layer);
        if options.layers.is_empty() || options.layers.iter().any(|wanted| wanted == layer) {
            collect(text, object, &mut Vec::new(), &mut points)?;
        }
    }
    Ok(points)
}
