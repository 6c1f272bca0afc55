//! Top faces by height, for finding what a box would rest on.

use crate::model::{Cuboid, Length, X, Z};

#[derive(Clone, Default)]
pub struct Tops {
    /// Height, least x and index into `bodies`, sorted.
    faces: Vec<(Length, Length, u32)>,
    bodies: Vec<Cuboid>,
    longest: Length,
}

impl Tops {
    pub fn bodies(&self) -> &[Cuboid] {
        &self.bodies
    }

    pub fn push(&mut self, body: Cuboid) {
        let face = (body.max[Z], body.min[X], self.bodies.len() as u32);
        self.faces
            .insert(self.faces.partition_point(|other| *other < face), face);
        self.longest = self.longest.max(body.size()[X]);
        self.bodies.push(body);
    }

    pub fn truncate(&mut self, count: usize) {
        if count < self.bodies.len() {
            self.bodies.truncate(count);
            self.faces.retain(|face| (face.2 as usize) < count);
        }
    }

    /// The bodies whose top touches the base of `body`, with their indices.
    pub fn under(&self, body: &Cuboid) -> impl Iterator<Item = (usize, &Cuboid)> {
        let start = self
            .faces
            .partition_point(|face| (face.0, face.1) <= (body.min[Z], body.min[X] - self.longest));
        let near = self.faces[start..]
            .iter()
            .take_while(|face| face.0 == body.min[Z] && face.1 < body.max[X]);
        near.map(|face| (face.2 as usize, &self.bodies[face.2 as usize]))
            .filter(|(_, below)| below.shared_base(body) > 0)
    }
}
