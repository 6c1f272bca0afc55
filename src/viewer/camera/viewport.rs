//! The part of the window that shows the 3D scene, and the view chosen for it.

use bevy::prelude::*;

use super::angle::ViewPreset;
use crate::model::Keyframe;

/// The share of the free area that a framed load takes.
const FILL: f32 = 0.9;

/// What the panels tell the camera.
#[derive(Resource, Default)]
pub struct Viewport {
    /// The part of the window that no panel covers, in logical pixels.
    pub free_area: Rect,
    /// Whether the pointer is the view's, rather than a panel's.
    pub has_pointer: bool,
    pub view: ViewPreset,
    /// Counts the calls of [`Self::reset`], so that the camera notices each.
    pub resets: usize,
    /// The current view, as the camera reports it.
    pub keyframe: Keyframe,
    /// A box is being dragged, so the camera must hold still.
    pub is_dragging: bool,
}

impl Viewport {
    /// The area to frame the load in, in the coordinates that `Shot::fitting` takes.
    pub(super) fn framing_area(&self, window: &Window) -> Rect {
        let size = FILL * 2.0 * self.free_area.size() / window.height();
        Rect::from_center_size(Vec2::ZERO, size)
    }

    /// Goes to a preset view, even if it is the current one.
    pub fn choose_view(&mut self, view: ViewPreset) {
        self.view = view;
        self.reset();
    }

    /// Asks the camera to go back to the preset's own angle and framing.
    pub fn reset(&mut self) {
        self.resets += 1;
    }
}
