//! The page that captions are laid out on. It is scaled to the picture, so they look alike at any size.

use bevy::math::Rect;

/// The length of the page's shorter side, which sets the unit of all other lengths of a caption.
const SHORTER_SIDE: f64 = 720.0;
/// At the left and at the right.
pub const MARGIN: f64 = 36.0;
/// Kept for the title and the subtitle, at the top.
const HEADING_HEIGHT: f64 = 102.0;
/// Kept for the figures, at the bottom.
const FIGURES_HEIGHT: f64 = 86.0;

#[derive(Clone, Copy)]
pub struct Page {
    pub width: f64,
    pub height: f64,
}

impl Page {
    /// The page with the shape of a picture of this many pixels.
    pub fn of_picture([width, height]: [u32; 2]) -> Self {
        let shorter_side = f64::from(width.min(height));
        Self {
            width: f64::from(width) * SHORTER_SIDE / shorter_side,
            height: f64::from(height) * SHORTER_SIDE / shorter_side,
        }
    }

    pub fn size(self) -> [f64; 2] {
        [self.width, self.height]
    }

    /// The width between the margins.
    pub fn text_width(self) -> f64 {
        self.width - 2.0 * MARGIN
    }
}

/// What the captions leave of a picture, measured right and up from its middle in halves of its height.
pub fn free_area(size: [u32; 2]) -> Rect {
    let page = Page::of_picture(size);
    let half_height = page.height / 2.0;
    let side = (page.width / 2.0 - MARGIN) / half_height;
    let top = (half_height - HEADING_HEIGHT) / half_height;
    let bottom = (half_height - FIGURES_HEIGHT) / half_height;
    Rect::new(-side as f32, -bottom as f32, side as f32, top as f32)
}

/// The same for a picture with no captions.
pub fn whole_area(size: [u32; 2]) -> Rect {
    let page = Page::of_picture(size);
    let [side, top] = page
        .size()
        .map(|length| ((length - 2.0 * MARGIN) / page.height) as f32);
    Rect::new(-side, -top, side, top)
}
