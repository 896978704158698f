//! The claim, and the assumptions that open its proof.

use super::scope::Scope;
use crate::expr::Names;
use crate::kernel::Sector;
use crate::kernel::upper::{Corner, Symmetry, U, W};
use crate::lines::{Line, Lines, Parsed};
use crate::proof::syntax::Heading;

pub fn read(lines: &mut Lines, scope: &mut Scope, given: &Names) -> Parsed<Heading> {
    let claim = lines.expect("claim")?;
    let mut heading = Heading {
        name: claim.title()?,
        claim_line: claim.number,
        corners: Vec::new(),
        ratio: None,
        by_triangle: false,
        wedge: Sector::WHOLE,
        symmetries: Vec::new(),
    };

    loop {
        let mut line = lines.next("`proof`")?;
        if line.take("let") {
            line.define(&mut scope.values, given)?;
        } else if line.take("bound") {
            heading.corners.extend(bound(line, scope)?);
        } else if line.take("corner") {
            heading.corners.extend(corners(line, &scope.values)?);
        } else if heading.ratio.is_none() && line.take("ratio") {
            heading.ratio = Some(line.number(line.rest, &scope.values)?);
        } else if heading.corners.is_empty() {
            return Err(line.expected("`let`, `bound` or `corner`"));
        } else {
            line.expect("proof")?;
            line.finish()?;
            break;
        }
    }

    if let Some(mut line) = lines.take("count") {
        line.expect("edges by triangle size")?;
        line.finish()?;
        heading.by_triangle = true;
    }
    if let Some(mut line) = lines.take("assume") {
        line.expect("w in")?;
        heading.wedge = line.sector()?;
        line.expect("of u by")?;
        heading.symmetries = symmetries(line)?;
    }
    Ok(heading)
}

/// `EXPR * |T(u,w)|`.
fn bound(mut line: Line, scope: &mut Scope) -> Parsed<Vec<Corner>> {
    let size = scope.size(&mut line)?;
    if size.pair != U.to(W) {
        return Err(line.error("a bound is a multiple of |T(u,w)|"));
    }
    line.finish()?;
    Ok(Corner::of_triangle_size(&size.factor).into())
}

/// `RAY... = EXPR`.
fn corners(mut line: Line, values: &Names) -> Parsed<Vec<Corner>> {
    let mut rays = vec![line.ray()?];
    while !line.take("=") {
        rays.push(line.ray()?);
    }
    let value = line.constant(line.rest, values)?;
    Ok(rays
        .into_iter()
        .map(|ray| Corner {
            ray,
            value: value.clone(),
        })
        .collect())
}

fn symmetries(mut line: Line) -> Parsed<Vec<Symmetry>> {
    let choices = Symmetry::ALL.map(|symmetry| (symmetry.name(), symmetry));
    let mut symmetries = Vec::new();
    while symmetries.is_empty() || !line.rest.is_empty() {
        let symmetry = line.one_of(&choices)?;
        if !symmetries.contains(&symmetry) {
            symmetries.push(symmetry);
        }
    }
    Ok(symmetries)
}
