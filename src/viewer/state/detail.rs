//! Whether the frame that is being drawn is a fine one.

use bevy::prelude::*;

use super::appearance::Appearance;
use super::displayed::DisplayedPlans;
use crate::stage::theme::Quality;
use crate::viewer::engine::FramePhase;

#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub enum Detail {
    #[default]
    Plain,
    Fine,
}

/// Is set by a window that could not draw fine frames as fast as they are now wanted.
#[derive(Resource, Default, PartialEq)]
pub struct IsHurried(pub bool);

pub fn plugin(app: &mut App) {
    app.init_resource::<Detail>().init_resource::<IsHurried>();
    app.add_systems(Update, choose_detail.in_set(FramePhase::Advance));
}

/// A 2D plan has no depth to show.
fn choose_detail(
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    is_hurried: Res<IsHurried>,
    mut detail: ResMut<Detail>,
) {
    detail.set_if_neq(match appearance.quality {
        _ if displayed.is_flat() || displayed.plans.is_empty() => Detail::Plain,
        Quality::Plain => Detail::Plain,
        Quality::Auto if is_hurried.0 => Detail::Plain,
        Quality::Auto | Quality::Fine => Detail::Fine,
    });
}
