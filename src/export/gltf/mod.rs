//! The load as binary glTF: a named node for each piece, the `vehicle`, and the loading as one animation.
//!
//! The plan is laid out on a [`Stage`]. `mesh` gives the triangles of each form, and `animation`
//! samples each piece's motion into keyframes. `document` collects these as glTF's JSON and binary
//! data, and `glb` puts the two into one file.

mod animation;
mod document;
mod glb;
mod mesh;
mod vehicle;

use std::collections::HashMap;

use animation::Keyframes;
use document::Document;

use crate::model::{Colour, Plan};
use crate::stage::{Form, Stage, sides_y_up, y_up};

/// Each piece takes a kilobyte to animate, so a larger load stands still.
const MAX_ANIMATED_PIECES: usize = 100_000;

/// The contents of a `.glb` file, in metres.
pub fn to_glb(plan: &Plan) -> Vec<u8> {
    let stage = Stage::of(&[plan]);
    let mut document = Document::default();
    let mut meshes = MeshCache::default();
    let mut nodes_by_bay = vec![Vec::new(); stage.bays.len()];
    for piece in &stage.pieces {
        let item = plan.item(piece.item);
        let mesh = meshes.get_or_add(&mut document, plan, piece.form, item.colour);
        let translation = y_up(piece.centre);
        let scale = sides_y_up(piece.size);
        let node = document.add_piece(&item.name, mesh, translation, scale, piece.step);
        if stage.pieces.len() <= MAX_ANIMATED_PIECES {
            document.animate(node, &Keyframes::of(&stage, piece));
        }
        nodes_by_bay[piece.bay].push(node);
    }
    let metres_a_unit = 1.0 / stage.units_a_metre;
    let mut roots = Vec::new();
    let mut drawn_last = None;
    let mut parts = Vec::new();
    for (bay, mut children) in stage.bays.iter().zip(nodes_by_bay) {
        if let Some(space) = plan.space_of(bay) {
            // A run of like spaces shares its meshes.
            if drawn_last.replace((bay.size, space)) != Some((bay.size, space)) {
                parts = vehicle::add_meshes(&mut document, &stage, bay, space);
            }
            for &(name, mesh) in &parts {
                children.push(document.add_fixture(name, mesh, y_up(bay.origin)));
            }
        }
        let name = plan.space_of(bay).map_or("Container", |space| &space.name);
        roots.push(document.add_group(name, metres_a_unit, &children));
    }
    let json = document.to_json(&plan.scene.title, &roots);
    glb::assemble(json, document.buffer())
}

/// Lets pieces of one form share their vertices, and those of one colour as well share a mesh.
#[derive(Default)]
struct MeshCache {
    vertices: HashMap<Form, usize>,
    meshes: HashMap<(Form, Colour), usize>,
}

impl MeshCache {
    /// The index in the document of the mesh for a form in a colour.
    fn get_or_add(
        &mut self,
        document: &mut Document,
        plan: &Plan,
        form: Form,
        colour: Colour,
    ) -> usize {
        let vertices = *self
            .vertices
            .entry(form)
            .or_insert_with(|| document.add_vertices(&mesh::triangles(plan, form)));
        *self
            .meshes
            .entry((form, colour))
            .or_insert_with(|| document.add_mesh(vertices, colour))
    }
}
