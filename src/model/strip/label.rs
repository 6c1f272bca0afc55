//! Where on a shape its name is written.

use super::shape::Shape;
use crate::model::{Area, Length, Rect, X, Y};

/// At most this many parts are tried as a start, since a staircase may have thousands.
const MAX_STARTS: usize = 16;
/// For the same reason, a rectangle is grown through at most this many parts.
const MAX_PARTS_JOINED: usize = 64;
/// A name is taken to need this many times as much width as height.
const LABEL_ASPECT_RATIO: i64 = 2;

impl Shape {
    /// A rectangle inside the shape that has much room for its name.
    ///
    /// It is the best of those found by growing a part upward through the parts above it.
    pub fn label_rect(&self) -> Rect {
        let parts: Vec<_> = self.parts().collect();
        let stride = parts.len().div_ceil(MAX_STARTS).max(1);
        let grown_from = |&start: &Rect| {
            std::iter::successors(Some(start), |rect| grown_upward(rect, &parts))
                .take(MAX_PARTS_JOINED)
        };
        parts
            .iter()
            .step_by(stride)
            .flat_map(grown_from)
            .max_by_key(label_score)
            .unwrap_or_default()
    }
}

/// The largest rectangle made by extending `rect` through one part that stands on it.
fn grown_upward(rect: &Rect, parts: &[Rect]) -> Option<Rect> {
    parts
        .iter()
        .filter(|part| part.min[Y] == rect.max[Y])
        .map(|part| Rect {
            min: [rect.min[X].max(part.min[X]), rect.min[Y]],
            max: [rect.max[X].min(part.max[X]), part.max[Y]],
        })
        .filter(|grown| grown.area() > 0)
        .max_by_key(Rect::area)
}

/// Ranks a rectangle by the widest name that fits it, and then by its area.
fn label_score(rect: &Rect) -> (Length, Area) {
    let [width, height] = rect.size();
    (width.min(height * LABEL_ASPECT_RATIO), rect.area())
}
