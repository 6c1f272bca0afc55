//! Outlines, polygons and loose rectangles → rectangles that do not overlap.

use super::error::{Mistake, Within, mistake};
use super::values::within_limit;
use crate::model::{FlatPoint, Length, Rect, X, Y, limits};

type Edge = (FlatPoint, FlatPoint);
type Span = (Length, Length);

/// Drops repeated points, and refuses a polygon that is not simple.
pub fn simple(points: &[FlatPoint]) -> Result<Vec<FlatPoint>, Mistake> {
    within_limit(points.len() as u64, limits::POLYGON_POINTS, "points")?;
    let mut corners: Vec<_> = points.iter().copied().enumerate().collect();
    corners.dedup_by_key(|corner| corner.1);
    corners.pop_if(|last| last.0 > 0 && last.1 == points[0]);
    let (numbers, corners): (Vec<_>, Vec<_>) = corners.into_iter().unzip();
    if corners.len() < 3 {
        return mistake("a polygon needs at least 3 different points");
    }
    let edges: Vec<_> = edges(&corners).collect();
    for (i, j) in (0..edges.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let crosses = match (i - j, edges.len() - (i - j)) {
            (1, _) => doubles_back(edges[j], edges[i]),
            (_, 1) => doubles_back(edges[i], edges[j]),
            _ => meet(edges[i], edges[j]),
        };
        if crosses {
            let [first, second] = [j, i].map(|edge| numbers[edge] + 1);
            let advice = "list the corners in order round the shape";
            return mistake(format!(
                "the polygon crosses itself: its edges from points {first} and {second} meet; {advice}"
            ))
            .within(numbers[i]);
        }
    }
    Ok(corners)
}

fn edges(corners: &[FlatPoint]) -> impl Iterator<Item = Edge> + Clone {
    corners
        .iter()
        .copied()
        .zip(corners.iter().copied().cycle().skip(1))
}

fn turn((a, b): Edge, point: FlatPoint) -> i128 {
    let from_a = |p: FlatPoint, axis: usize| i128::from((p[axis] - a[axis]).0);
    (from_a(b, X) * from_a(point, Y) - from_a(b, Y) * from_a(point, X)).signum()
}

fn doubles_back(first: Edge, second: Edge) -> bool {
    let way = |(from, to): Edge| [X, Y].map(|axis| (to[axis] - from[axis]).0.signum());
    turn(first, second.1) == 0 && way(first) != way(second)
}

fn meet(p: Edge, q: Edge) -> bool {
    let reach = |a: usize| {
        p.0[a].min(p.1[a]) <= q.0[a].max(q.1[a]) && q.0[a].min(q.1[a]) <= p.0[a].max(p.1[a])
    };
    reach(X) && reach(Y) && turn(p, q.0) * turn(p, q.1) <= 0 && turn(q, p.0) * turn(q, p.1) <= 0
}

pub fn fill_outline(corners: &[FlatPoint]) -> Result<Vec<Rect>, Mistake> {
    if let Some(index) = edges(corners).position(|(from, to)| from[X] != to[X] && from[Y] != to[Y])
    {
        return mistake("the edge from this point is slanted; an `Outline` is axis-parallel, so use `Polygon(points: […], step: …)`").within(index);
    }
    from_bands(
        &levels(corners.iter().map(|corner| corner[Y])),
        |low, high| spans_between(corners, low, high),
    )
}

/// The cells of a square grid, from the polygon's least corner, that hold any of it.
pub fn cover(corners: &[FlatPoint], step: Length) -> Result<Vec<Rect>, Mistake> {
    let [xs, ys] = [X, Y].map(|axis| levels(corners.iter().map(|corner| corner[axis])));
    let ([left, right], [bottom, top]) = ([xs[0], xs[xs.len() - 1]], [ys[0], ys[ys.len() - 1]]);
    let steps_to = |length: Length| (length + step - Length::TICK) / step;
    let (rows, limit) = (steps_to(top - bottom), limits::SHAPE_PARTS);
    if rows as u64 > limit {
        return mistake(format!(
            "this step is too fine: it cuts the polygon into {rows} rows, and the limit is {limit}; use a larger step"
        ));
    }
    let grid: Vec<_> = (0..=rows)
        .map(|row| (bottom + step * row).min(top))
        .collect();
    from_bands(&grid, |low, high| {
        // Between two corners' heights, no edge begins or ends.
        let cuts = levels(
            ys.iter()
                .copied()
                .filter(|y| (low..high).contains(y))
                .chain([low, high]),
        );
        let spans = cuts
            .windows(2)
            .flat_map(|cut| spans_between(corners, cut[0], cut[1]));
        spans
            .map(|(from, to)| {
                (
                    left + step * ((from - left) / step),
                    (left + step * steps_to(to - left)).min(right),
                )
            })
            .collect()
    })
}

/// Keeps rectangles that are already apart, and cuts overlapping ones into bands.
pub fn unite(rects: &[Rect]) -> Result<Vec<Rect>, Mistake> {
    within_limit(
        rects.len() as u64,
        limits::SHAPE_PARTS,
        "parts in this shape",
    )?;
    if rects.is_empty() {
        return mistake("a shape needs at least one rectangle, written (x, y, width, height)");
    }
    if (0..rects.len()).all(|i| rects[..i].iter().all(|other| !other.overlaps(&rects[i]))) {
        return Ok(rects.to_vec());
    }
    from_bands(
        &levels(rects.iter().flat_map(|rect| [rect.min[Y], rect.max[Y]])),
        |low, high| {
            rects
                .iter()
                .filter(|rect| rect.min[Y] <= low && high <= rect.max[Y])
                .map(|rect| (rect.min[X], rect.max[X]))
                .collect()
        },
    )
}

fn levels(values: impl Iterator<Item = Length>) -> Vec<Length> {
    let mut levels: Vec<_> = values.collect();
    levels.sort_unstable();
    levels.dedup();
    levels
}

/// How far each trapezoid of the polygon between two heights reaches, rounded outward.
fn spans_between(corners: &[FlatPoint], low: Length, high: Length) -> Vec<Span> {
    let upward = edges(corners).map(|(a, b)| if a[Y] <= b[Y] { (a, b) } else { (b, a) });
    let crossing = |(a, b): Edge| {
        let (run, rise) = (i128::from((b[X] - a[X]).0), i128::from((b[Y] - a[Y]).0));
        let [first, second] = [low, high].map(|y| run * i128::from((y - a[Y]).0));
        let along = |offset: i128| a[X] + Length(offset as i64);
        let middle = a[X].as_f64() + (first + second) as f64 / (2 * rise) as f64;
        (
            middle,
            along(first.min(second).div_euclid(rise)),
            along(-(-first.max(second)).div_euclid(rise)),
        )
    };
    let mut crossings: Vec<_> = upward
        .filter(|(a, b)| a[Y] <= low && high <= b[Y])
        .map(crossing)
        .collect();
    crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
    crossings
        .chunks_exact(2)
        .map(|pair| (pair[0].1, pair[1].2))
        .collect()
}

/// Joins the spans of each band, and runs a rectangle on through bands in which it stays the same.
fn from_bands(
    levels: &[Length],
    spans_of: impl Fn(Length, Length) -> Vec<Span>,
) -> Result<Vec<Rect>, Mistake> {
    let mut parts: Vec<Rect> = Vec::new();
    let mut open: Vec<(Span, usize)> = Vec::new();
    for band in levels.windows(2) {
        let mut spans = spans_of(band[0], band[1]);
        spans.sort_unstable();
        spans.dedup_by(|next, span| {
            let joins = next.0 <= span.1;
            span.1 = if joins { span.1.max(next.1) } else { span.1 };
            joins
        });
        let extend = |span: Span| {
            let index = open
                .binary_search_by_key(&span, |open| open.0)
                .map_or(parts.len(), |found| open[found].1);
            parts.extend((index == parts.len()).then_some(Rect {
                min: [span.0, band[0]],
                max: [span.1, band[0]],
            }));
            parts[index].max[Y] = band[1];
            (span, index)
        };
        open = spans.into_iter().map(extend).collect();
        within_limit(
            parts.len() as u64,
            limits::SHAPE_PARTS,
            "or more parts in this shape",
        )?;
    }
    Ok(parts)
}
