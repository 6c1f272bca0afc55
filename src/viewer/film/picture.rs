//! Renders one picture, with its captions.

use std::sync::Arc;

use super::caption::{self, Caption};
use super::offscreen::OffscreenRenderer;
use crate::export::picture::Picture;
use crate::model::{Keyframe, Plan};
use crate::stage::Moment;
use crate::viewer::camera::{Shot, ViewPreset, preset_angle};
use crate::viewer::state::{Appearance, DisplayedPlans};

/// One picture of plans after `step` pieces or all of them, from a keyframe's view or the usual one.
pub fn render_picture(
    plans: Vec<Arc<Plan>>,
    size: [u32; 2],
    step: Option<usize>,
    appearance: Appearance,
    view: Option<(ViewPreset, Keyframe)>,
) -> Result<Picture, String> {
    let mut renderer = OffscreenRenderer::new(DisplayedPlans::of(plans), appearance.clone(), size)?;
    let (displayed, area) = (renderer.displayed(), caption::free_area(size));
    let (step, bounds) = (
        step.unwrap_or(usize::MAX).min(displayed.stage.steps),
        displayed.stage.bounds(appearance.only_bay),
    );
    let shot = match view {
        Some((view, keyframe)) => Shot::from_keyframe(
            bounds,
            &keyframe,
            Some(preset_angle(displayed, view)).filter(|angle| angle.is_orthographic),
            area,
        ),
        None => Shot::fitting(
            bounds,
            preset_angle(displayed, ViewPreset::Perspective),
            area,
        ),
    };
    let mut picture = renderer.render(
        Moment {
            position: step as f64,
            stream: 1.0,
        },
        &shot,
        &appearance,
    )?;
    Caption::of(renderer.displayed(), appearance.only_bay, step).paint(
        &mut picture,
        &shot,
        appearance.theme,
        0.0,
    );
    Ok(picture)
}
