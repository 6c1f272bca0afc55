//! Draws the displayed plans as Bevy entities, in the same way for a window, a picture or a film.
//!
//! `cargo` keeps one entity for each piece, with a mesh from `cargo_meshes` and a `tag` that gives the
//! shader its colour from `colouring` and its name in the atlas of `labels`. `scenery` draws all that
//! surrounds the cargo, `props` what brings it, `securing` what holds it, `drive` the road under it, `hall` a
//! warehouse's vehicles and heat map, and `explanation` the search of the bottom-left method. They get their
//! meshes from `mesh_parts`, and follow the state through `changes`. Everything uses the two `materials`, to
//! which a fine picture adds the `lighting`, with its `height_map`, and from which a `sketch` takes the names.
//! `annotations` only works out lines and words, for the panels and captions to paint.

mod annotations;
mod cargo;
pub mod cargo_meshes;
mod changes;
mod colouring;
mod drive;
mod explanation;
mod hall;
mod height_map;
mod labels;
mod lighting;
mod materials;
mod mesh_parts;
mod props;
mod scenery;
mod securing;
mod sketch;
mod tag;

use bevy::prelude::*;

pub use self::annotations::{Annotation, dimension_annotations, plan_annotations};
pub use self::changes::Spawner;
pub use self::colouring::Colouring;
pub use self::explanation::can_explain;
pub use self::tag::{Surface, Tag};

pub fn plugin(app: &mut App) {
    app.add_plugins((
        materials::plugin,
        labels::plugin,
        lighting::plugin,
        sketch::plugin,
        cargo::plugin,
        props::plugin,
        scenery::plugin,
        securing::plugin,
        drive::plugin,
        hall::plugin,
        explanation::plugin,
    ));
}
