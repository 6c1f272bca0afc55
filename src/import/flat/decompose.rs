//! Cuts a shape into rectangles that do not overlap.
//!
//! The shape is sliced into horizontal bands, and each band is covered by spans from left to right.
//! A span that stays the same from one band to the next makes one taller rectangle.

use super::polygon::{Edge, edges};
use crate::import::error::{Mistake, mistake};
use crate::import::values::within_limit;
use crate::model::{FlatPoint, Length, Rect, X, Y, limits};

/// A horizontal slice of the plane.
#[derive(Clone, Copy)]
struct Band {
    bottom: Length,
    top: Length,
}

/// A stretch of a band that the shape covers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    left: Length,
    right: Length,
}

/// The union of some rectangles. If none overlap, they are kept as they are.
pub fn union(rects: &[Rect]) -> Result<Vec<Rect>, Mistake> {
    let count = rects.len() as u64;
    within_limit(count, limits::SHAPE_PARTS, "parts in this shape")?;
    if rects.is_empty() {
        return mistake("a shape needs at least one rectangle, written (x, y, width, height)");
    }
    if !any_overlap(rects) {
        return Ok(rects.to_vec());
    }
    let heights = sorted_distinct(rects.iter().flat_map(|rect| [rect.min[Y], rect.max[Y]]));
    join_bands(&heights, |band| rect_spans(rects, band))
}

fn any_overlap(rects: &[Rect]) -> bool {
    rects
        .iter()
        .enumerate()
        .any(|(index, rect)| rects[..index].iter().any(|earlier| earlier.overlaps(rect)))
}

fn rect_spans(rects: &[Rect], band: Band) -> Vec<Span> {
    rects
        .iter()
        .filter(|rect| rect.min[Y] <= band.bottom && band.top <= rect.max[Y])
        .map(|rect| Span {
            left: rect.min[X],
            right: rect.max[X],
        })
        .collect()
}

/// The inside of a simple polygon whose edges are parallel to the axes.
pub fn outline(corners: &[FlatPoint]) -> Result<Vec<Rect>, Mistake> {
    join_bands(&coordinates(corners, Y), |band| {
        polygon_spans(corners, band)
    })
}

/// The cells of a square grid that hold any part of a simple polygon.
///
/// The grid starts at the least corner of the polygon's bounding box, and is cut off at that box.
pub fn staircase(corners: &[FlatPoint], step: Length) -> Result<Vec<Rect>, Mistake> {
    let corner_heights = coordinates(corners, Y);
    let columns = GridAxis::over(&coordinates(corners, X), step);
    let rows = GridAxis::over(&corner_heights, step);
    let row_count = rows.cells_to(rows.end);
    if row_count as u64 > limits::SHAPE_PARTS {
        return mistake(format!(
            "this step is too fine: it cuts the polygon into {row_count} rows, \
             and the limit is {}; use a larger step",
            limits::SHAPE_PARTS
        ));
    }
    let grid_heights: Vec<_> = (0..=row_count).map(|row| rows.line(row)).collect();
    join_bands(&grid_heights, |row| {
        bands(&cuts_in(row, &corner_heights))
            .flat_map(|band| polygon_spans(corners, band))
            .map(|span| columns.widened(span))
            .collect()
    })
}

/// The lines of a grid on one axis. They are a step apart, but the last cell may be narrower.
struct GridAxis {
    start: Length,
    end: Length,
    step: Length,
}

impl GridAxis {
    /// From the first to the last of some sorted coordinates, of which there is at least one.
    fn over(coordinates: &[Length], step: Length) -> Self {
        Self {
            start: coordinates[0],
            end: coordinates[coordinates.len() - 1],
            step,
        }
    }

    fn line(&self, index: i64) -> Length {
        (self.start + self.step * index).min(self.end)
    }

    /// How many cells it takes to reach a coordinate.
    fn cells_to(&self, at: Length) -> i64 {
        (at - self.start + self.step - Length::TICK) / self.step
    }

    /// The span with its ends moved outward to the nearest lines.
    fn widened(&self, span: Span) -> Span {
        Span {
            left: self.line((span.left - self.start) / self.step),
            right: self.line(self.cells_to(span.right)),
        }
    }
}

/// The heights at which to cut a row of the grid, so that no corner lies inside any of its bands.
fn cuts_in(row: Band, corner_heights: &[Length]) -> Vec<Length> {
    let inside = corner_heights
        .iter()
        .copied()
        .filter(|height| (row.bottom..row.top).contains(height));
    sorted_distinct(inside.chain([row.bottom, row.top]))
}

/// The spans of a polygon in a band that has no corner inside it, each as wide as it gets there.
fn polygon_spans(corners: &[FlatPoint], band: Band) -> Vec<Span> {
    let mut crossings: Vec<_> = edges(corners)
        .filter_map(|edge| Crossing::of(edge, band))
        .collect();
    crossings.sort_by(|a, b| a.middle.total_cmp(&b.middle));
    // From left to right, the edges lead into the polygon and out of it by turns.
    crossings
        .chunks_exact(2)
        .map(|pair| Span {
            left: pair[0].leftmost,
            right: pair[1].rightmost,
        })
        .collect()
}

/// Where an edge passes through a band.
struct Crossing {
    /// Its x at half the band's height, in ticks. Edges that meet at a corner still differ here.
    middle: f64,
    /// Its least x in the band, rounded down.
    leftmost: Length,
    /// Its greatest x in the band, rounded up.
    rightmost: Length,
}

impl Crossing {
    /// `None` unless the edge passes through the band's whole height.
    fn of(edge: Edge, band: Band) -> Option<Self> {
        let mut ends = [edge.from, edge.to];
        if edge.from[Y] > edge.to[Y] {
            ends.reverse();
        }
        let [low, high] = ends;
        if low[Y] > band.bottom || high[Y] < band.top {
            return None;
        }
        let run = i128::from((high[X] - low[X]).0);
        let rise = i128::from((high[Y] - low[Y]).0);
        // These are offsets in x from the low end, times `rise` to keep them whole.
        let at_bottom = run * i128::from((band.bottom - low[Y]).0);
        let at_top = run * i128::from((band.top - low[Y]).0);
        Some(Self {
            middle: low[X].as_f64() + (at_bottom + at_top) as f64 / (2 * rise) as f64,
            leftmost: low[X] + Length(div_floor(at_bottom.min(at_top), rise) as i64),
            rightmost: low[X] + Length(div_ceil(at_bottom.max(at_top), rise) as i64),
        })
    }
}

fn div_floor(dividend: i128, positive_divisor: i128) -> i128 {
    dividend.div_euclid(positive_divisor)
}

fn div_ceil(dividend: i128, positive_divisor: i128) -> i128 {
    -div_floor(-dividend, positive_divisor)
}

/// Makes rectangles of the spans in the bands between some sorted heights.
fn join_bands(
    heights: &[Length],
    spans_in: impl Fn(Band) -> Vec<Span>,
) -> Result<Vec<Rect>, Mistake> {
    let mut parts: Vec<Rect> = Vec::new();
    // The spans of the band below, in order, each with the index of the part that it belongs to.
    let mut below: Vec<(Span, usize)> = Vec::new();
    for band in bands(heights) {
        let mut current = Vec::new();
        for span in merged(spans_in(band)) {
            if let Ok(found) = below.binary_search_by_key(&span, |&(span, _)| span) {
                let (_, part) = below[found];
                parts[part].max[Y] = band.top;
                current.push((span, part));
            } else {
                current.push((span, parts.len()));
                parts.push(Rect {
                    min: [span.left, band.bottom],
                    max: [span.right, band.top],
                });
            }
        }
        below = current;
        let count = parts.len() as u64;
        within_limit(count, limits::SHAPE_PARTS, "or more parts in this shape")?;
    }
    Ok(parts)
}

/// The spans from left to right, with those that touch or overlap made into one.
fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable();
    let mut merged: Vec<Span> = Vec::new();
    for span in spans {
        match merged.last_mut() {
            Some(last) if span.left <= last.right => last.right = last.right.max(span.right),
            _ => merged.push(span),
        }
    }
    merged
}

/// The bands between each of some sorted heights and the next.
fn bands(heights: &[Length]) -> impl Iterator<Item = Band> {
    heights.windows(2).map(|pair| Band {
        bottom: pair[0],
        top: pair[1],
    })
}

/// The coordinates that the corners have on `axis`, sorted and without repeats.
fn coordinates(corners: &[FlatPoint], axis: usize) -> Vec<Length> {
    sorted_distinct(corners.iter().map(|corner| corner[axis]))
}

fn sorted_distinct(lengths: impl Iterator<Item = Length>) -> Vec<Length> {
    let mut lengths: Vec<_> = lengths.collect();
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}
