//! The meshes of cargo. Each fills the unit cube around the origin, and is scaled to its piece.
//!
//! `faces` gathers polygons with the attributes from which the cargo shader draws edges and labels.
//! `solids` builds the regular forms from them, and `figure` a 2D shape of any outline. All is
//! in Bevy's coordinates, with y up.

mod faces;
mod figure;
mod solids;

use bevy::prelude::*;

use self::faces::{Faces, Finish};
use crate::model::{FlatPlan, Plan};
use crate::stage::Form;

/// The mesh of a form. `plan` supplies the outline of a 2D shape.
pub fn mesh(form: Form, plan: &Plan) -> Mesh {
    let mut faces = Faces::default();
    match form {
        Form::Tile => faces.rectangle(Vec3::ZERO, Vec3::X, Vec3::NEG_Z, Finish::Labelled),
        Form::Disc => solids::disc(&mut faces, 0.0),
        Form::Shape(item) => {
            if let Some(FlatPlan::Strip(strip, _)) = plan.as_flat() {
                figure::draw(&mut faces, strip.shape(item));
            }
        }
        Form::Cuboid => return whole_box(),
        Form::Drum => solids::drum(&mut faces),
        Form::Pallet => solids::pallet(&mut faces),
        Form::Round(..) | Form::Sack | Form::BigBag | Form::Tank | Form::Machine(_) => {
            solids::of_parts(&mut faces, form);
        }
    }
    faces.into_mesh()
}

/// The mesh of [`Form::Cuboid`].
pub fn whole_box() -> Mesh {
    let mut faces = Faces::default();
    solids::cuboid(&mut faces, Vec3::ZERO, Vec3::ONE, Finish::Labelled);
    faces.into_mesh()
}

/// One face for each axis, which the sketch's shader turns toward the camera.
pub fn half_box() -> Mesh {
    let mut faces = Faces::default();
    for (right, up) in [(Vec3::Y, Vec3::Z), (Vec3::Z, Vec3::X), (Vec3::X, Vec3::Y)] {
        faces.rectangle(right.cross(up) / 2.0, right, up, Finish::EitherSide);
    }
    faces.into_mesh()
}
