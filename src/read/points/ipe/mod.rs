//! Ipe's XML. The points are the marks of one page, where Ipe would draw them.

mod marks;
mod matrix;
mod style;
mod xml;

use super::collector::Collector;
use super::own::Declaration;
use super::{Doubt, Options, Read, Remedy, foreign, refuse};
use crate::input::{InputError, quote};
use marks::Marks;
use matrix::Matrix;
use std::collections::BTreeMap;
use style::{Replacements, Style};
use xml::Element;

fn choose_page<'a>(
    text: &str,
    root: &'a Element<'a>,
    style: &Style,
    wanted: Option<usize>,
) -> Read<&'a Element<'a>> {
    let pages = match root.name {
        "ipe" | "ipepage" => root.children_named("page"),
        "ipeselection" => vec![root],
        other => return refuse(text, root.source, foreign::xml_refusal(other).cause),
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
        InputError::within(text, root.source, cause),
        marked.into_iter().map(Remedy::Page),
    ))
}

/// What a view does to the objects of its page.
#[derive(Default, PartialEq)]
struct View<'a> {
    /// By layer.
    transforms: BTreeMap<&'a str, Matrix>,
    replaced: Replacements<'a>,
}

impl<'a> View<'a> {
    fn of(text: &str, view: &'a Element<'a>, style: &Style<'a>) -> Read<Self> {
        let mut transforms = BTreeMap::new();
        for transform in view.children_named("transform") {
            let layer = transform.attribute("layer").unwrap_or_default();
            transforms.insert(layer, Matrix::of(text, transform)?);
        }
        transforms.retain(|_, matrix| *matrix != Matrix::identity());
        Ok(Self {
            transforms,
            replaced: style.replacements(view),
        })
    }
}

/// The view to follow, and the layers that it shows if the user chose it.
fn choose_view<'a>(
    text: &str,
    page: &'a Element<'a>,
    style: &Style<'a>,
    wanted: Option<usize>,
    points: &mut Collector,
) -> Read<(View<'a>, Option<Vec<&'a str>>)> {
    let views = page.children_named("view");
    if let Some(number) = wanted {
        let Some(view) = views.get(number.wrapping_sub(1)) else {
            let cause = format!("this page has no view {number}; it has {}", views.len());
            return refuse(text, page.source, cause);
        };
        let shown = view.attribute("layers").unwrap_or("").split_whitespace();
        return Ok((View::of(text, view, style)?, Some(shown.collect())));
    }

    let all = views.iter().map(|view| View::of(text, view, style));
    let all: Vec<_> = all.collect::<Read<_>>()?;
    if let Some(other) = all.iter().position(|view| *view != all[0]) {
        let what = "the views of this page place its marks differently, and the first is followed";
        points.warnings.choice(what, [Remedy::View(other + 1)]);
    }
    Ok((all.into_iter().next().unwrap_or_default(), None))
}

pub fn read(text: &str, options: &Options) -> Read<Collector> {
    let root = xml::parse(text)?;
    let style = Style::of(&root);
    let page = choose_page(text, &root, &style, options.page)?;

    let known: Vec<_> = (page.children_named("layer").into_iter())
        .filter_map(|layer| layer.attribute("name"))
        .collect();
    let wanted: Vec<_> = options.layers.iter().map(String::as_str).collect();
    if let Some(unknown) = wanted.iter().find(|layer| !known.contains(layer)) {
        let cause = format!(
            "this page has no layer {}; it has {known:?}",
            quote(unknown)
        );
        return refuse(text, page.source, cause);
    }

    let mut points = Collector::default();
    for info in root.children_named("info") {
        let keywords = info.attribute("keywords").unwrap_or_default();
        points.declaration = Declaration::of_keywords(text, keywords)?;
    }
    let (view, shown) = choose_view(text, page, &style, options.view, &mut points)?;
    let layers = Some(wanted).filter(|wanted| !wanted.is_empty()).or(shown);
    let mut marks = Marks {
        text,
        style: &style,
        replaced: &view.replaced,
        expanded: 0,
        points: &mut points,
    };

    // An object without a known layer is in that of the object before it.
    let unmoved = Matrix::identity();
    let mut layer = *known.first().unwrap_or(&"alpha");
    for object in &page.children {
        let named = object.attribute("layer");
        layer = named.filter(|name| known.contains(name)).unwrap_or(layer);
        if layers.as_ref().is_none_or(|layers| layers.contains(&layer)) {
            marks.collect(object, view.transforms.get(layer).unwrap_or(&unmoved), 0)?;
        }
    }
    Ok(points)
}
