//! Ipe's XML. The points are the marks of one page, where Ipe would draw them.

mod marks;
mod matrix;

use super::collector::Collector;
use super::{Doubt, Options, Read, Remedy, foreign, refuse};
use crate::input::{InputError, limit, quote};
use marks::{Marks, Style};
use matrix::Matrix;
use roxmltree::{Document, Node, ParsingOptions};
use std::collections::BTreeMap;

/// Refuses what would make the XML parser recurse or expand without bound.
fn check_shape(text: &str) -> Read<()> {
    let mut depth = 0usize;
    for (start, bracket) in text.match_indices('<') {
        let tag = &text[start + 1..];
        let tag = &tag[..tag.find(['<', '>']).unwrap_or(tag.len())];
        if tag.starts_with("!ENTITY") {
            return refuse(text, tag, "Ipe files define no entities");
        }

        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !tag.ends_with('/') {
            depth += 1;
        }
        // The document and the page are two levels.
        if depth > limit::NESTING + 2 {
            return refuse(
                text,
                bracket,
                format!(
                    "groups nested more than {} deep, which is the limit",
                    limit::NESTING
                ),
            );
        }
    }
    Ok(())
}

fn parse(text: &str) -> Read<Document<'_>> {
    let options = ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    Document::parse_with_options(text, options).or_else(|error| {
        let line = text
            .lines()
            .nth(error.pos().row as usize - 1)
            .unwrap_or(&text[text.len()..]);
        refuse(text, line, format!("the XML is malformed: {error}"))
    })
}

fn children<'a>(parent: Node<'a, 'a>, tag: &str) -> Vec<Node<'a, 'a>> {
    parent
        .children()
        .filter(|node| node.has_tag_name(tag))
        .collect()
}

fn choose_page<'a>(
    text: &str,
    root: Node<'a, 'a>,
    style: &Style,
    wanted: Option<usize>,
) -> Read<Node<'a, 'a>> {
    let pages = match root.tag_name().name() {
        "ipe" => children(root, "page"),
        "ipeselection" => vec![root],
        other => return refuse(text, &text[root.range()], foreign::xml_refusal(other).cause),
    };
    let marked: Vec<_> = (1..=pages.len())
        .filter(|number| style.shows_a_mark(pages[number - 1]))
        .collect();

    let cause = match (wanted, &marked[..]) {
        (None, [only]) => return Ok(pages[only - 1]),
        (Some(number), _) if marked.contains(&number) => return Ok(pages[number - 1]),
        (_, []) => {
            "this Ipe file has no coordinates: points are read from marks, and it has none".into()
        }
        _ => format!("there are marks on pages {marked:?}, and one must be chosen"),
    };
    Err(Doubt::new(
        InputError::at(text, root.range(), cause),
        marked.into_iter().map(Remedy::Page),
    ))
}

/// How a view moves each layer.
type Transforms<'a> = BTreeMap<&'a str, Matrix>;

fn transforms<'a>(text: &str, view: Node<'a, 'a>) -> Read<Transforms<'a>> {
    let mut all = Transforms::new();
    for transform in children(view, "transform") {
        all.insert(
            transform.attribute("layer").unwrap_or_default(),
            Matrix::of(text, transform)?,
        );
    }
    all.retain(|_, matrix| *matrix != Matrix::identity());
    Ok(all)
}

/// The layers to read, and where they go.
struct Scene<'a> {
    layers: Option<Vec<&'a str>>,
    transforms: Transforms<'a>,
}

fn choose_scene<'a>(
    text: &str,
    page: Node<'a, 'a>,
    options: &'a Options,
    points: &mut Collector,
) -> Read<Scene<'a>> {
    let known: Vec<_> = children(page, "layer")
        .iter()
        .filter_map(|layer| layer.attribute("name"))
        .collect();
    let wanted: Vec<_> = options.layers.iter().map(String::as_str).collect();
    if let Some(unknown) = wanted.iter().find(|layer| !known.contains(layer)) {
        return refuse(
            text,
            &text[page.range()],
            format!(
                "this page has no layer {}; it has {known:?}",
                quote(unknown)
            ),
        );
    }
    let wanted = Some(wanted).filter(|wanted| !wanted.is_empty());

    let views = children(page, "view");
    if let Some(number) = options.view {
        let Some(&view) = views.get(number.wrapping_sub(1)) else {
            return refuse(
                text,
                &text[page.range()],
                format!("this page has no view {number}; it has {}", views.len()),
            );
        };
        let shown = view
            .attribute("layers")
            .unwrap_or_default()
            .split_whitespace();
        return Ok(Scene {
            layers: wanted.or(Some(shown.collect())),
            transforms: transforms(text, view)?,
        });
    }

    let all: Vec<_> = views
        .iter()
        .map(|&view| transforms(text, view))
        .collect::<Read<_>>()?;
    if let Some(other) = all.iter().position(|transforms| *transforms != all[0]) {
        let what = "the views of this page move its layers differently, and the first is followed";
        points.warnings.choice(what, [Remedy::View(other + 1)]);
    }
    Ok(Scene {
        layers: wanted,
        transforms: all.into_iter().next().unwrap_or_default(),
    })
}

pub fn read(text: &str, options: &Options) -> Read<Collector> {
    check_shape(text)?;
    // An XML declaration must come first, but a blank line before it does no harm.
    let text = &text.replacen("<?xml ", "<?ipe ", usize::from(!text.starts_with('<')));
    let document = parse(text)?;
    let style = Style::of(document.root_element());
    let page = choose_page(text, document.root_element(), &style, options.page)?;

    let mut marks = Marks::new(text, &style);
    let scene = choose_scene(text, page, options, &mut marks.points)?;
    let unmoved = Matrix::identity();

    // An object without a layer is in that of the object before it.
    let first_layer = children(page, "layer")
        .first()
        .and_then(|layer| layer.attribute("name"));
    let mut layer = first_layer.unwrap_or("alpha");
    for object in page.children() {
        layer = object.attribute("layer").unwrap_or(layer);
        if scene
            .layers
            .as_ref()
            .is_none_or(|layers| layers.contains(&layer))
        {
            marks.collect(object, scene.transforms.get(layer).unwrap_or(&unmoved), 0)?;
        }
    }
    Ok(marks.points)
}
