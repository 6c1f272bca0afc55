//! The fonts and the plates of captions. All lengths are in the units of the page.

use std::f64::consts::FRAC_PI_2;

use super::page::Page;
use crate::export::drawing::svg::{Font, Svg};
use crate::stage::theme::Theme;

const PLATE_OPACITY: f64 = 0.92;
const PLATE_RADIUS: f64 = 12.0;
const CORNER_SEGMENTS: usize = 5;

/// A rectangle of the page.
#[derive(Clone, Copy)]
pub struct Plate {
    pub corner: [f64; 2],
    pub size: [f64; 2],
}

impl Plate {
    pub fn contains(self, point: [f64; 2]) -> bool {
        [0, 1]
            .iter()
            .all(|&axis| (0.0..self.size[axis]).contains(&(point[axis] - self.corner[axis])))
    }
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub page: Page,
    pub theme: Theme,
}

impl Pen {
    pub fn strong(self, size: f64) -> Font {
        Font::bold(size).coloured(self.theme.text())
    }

    pub fn faint(self, size: f64) -> Font {
        Font::plain(size).coloured(self.theme.faint_text())
    }

    pub fn accented(self, size: f64) -> Font {
        Font::bold(size).coloured(self.theme.accent())
    }

    /// Keeps text readable over the scene.
    pub fn plate(self, svg: &mut Svg, Plate { corner, size }: Plate) {
        let [left, top] = corner.map(|at| at + PLATE_RADIUS);
        let [right, bottom] = [0, 1].map(|axis| corner[axis] + size[axis] - PLATE_RADIUS);
        let mut outline = Vec::new();
        for (quarter, [x, y]) in [[right, bottom], [left, bottom], [left, top], [right, top]]
            .into_iter()
            .enumerate()
        {
            for segment in 0..=CORNER_SEGMENTS {
                let angle = FRAC_PI_2 * (quarter as f64 + segment as f64 / CORNER_SEGMENTS as f64);
                outline.push([
                    x + PLATE_RADIUS * angle.cos(),
                    y + PLATE_RADIUS * angle.sin(),
                ]);
            }
        }
        let mut plate = Svg::new(self.page.size());
        plate.path(&[outline], Some(self.theme.panel()), None);
        svg.include(&plate, 0.0, PLATE_OPACITY);
    }
}
