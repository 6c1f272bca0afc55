//! Renders one picture, with its captions.

use bevy::math::Rect;

use super::caption::{self, Caption};
use super::offscreen::OffscreenRenderer;
use crate::export::picture::Picture;
use crate::model::Keyframe;
use crate::viewer::camera::{Shot, ViewPreset, preset_angle};
use crate::viewer::state::{Appearance, DisplayedPlans, moment_after};

/// One picture of plans after `step` pieces or all of them, from a keyframe's view or the usual one.
pub fn render_picture(
    displayed: DisplayedPlans,
    size: [u32; 2],
    step: Option<usize>,
    appearance: Appearance,
    view: Option<(ViewPreset, Keyframe)>,
) -> Result<Picture, String> {
    let last_step = displayed.steps();
    let step = step.unwrap_or(last_step).min(last_step);

    let mut renderer = OffscreenRenderer::new(displayed, appearance.clone(), size)?;
    let area = if appearance.hides_captions {
        caption::whole_area(size)
    } else {
        caption::free_area(size)
    };
    let shot = choose_shot(renderer.displayed(), appearance.only_bay, view, area);
    let mut picture = renderer.render(moment_after(step), &shot, &appearance)?;
    if appearance.hides_captions {
        return Ok(picture);
    }

    let caption = Caption::of(renderer.displayed(), appearance.only_bay, step);
    let title_opacity = 0.0;
    caption::paint(
        &caption,
        &mut picture,
        &shot,
        appearance.theme,
        title_opacity,
    );
    Ok(picture)
}

fn choose_shot(
    displayed: &DisplayedPlans,
    only_bay: Option<usize>,
    view: Option<(ViewPreset, Keyframe)>,
    area: Rect,
) -> Shot {
    let bounds = displayed.stage.bounds(only_bay);
    let Some((preset, keyframe)) = view else {
        let angle = preset_angle(displayed, ViewPreset::Perspective);
        return Shot::fitting(bounds, angle, area);
    };
    // A keyframe cannot say that a view has no perspective, so such a view keeps its preset's angle.
    let angle = preset_angle(displayed, preset);
    let fixed_angle = angle.is_orthographic.then_some(angle);
    Shot::from_keyframe(bounds, &keyframe, fixed_angle, area)
}
