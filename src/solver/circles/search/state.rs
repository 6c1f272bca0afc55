//! The variables of the search.

use crate::solver::circles::probe::Centre;

/// The x and y of each circle, and then the container's size, as one vector for the descent.
///
/// The size is a round container's radius, or another's height. All are in units of the circles'
/// root mean square radius, so that the tuning suits any scene.
#[derive(Clone)]
pub struct State {
    pub values: Vec<f64>,
}

impl State {
    pub fn new(centres: impl Iterator<Item = Centre>, container_size: f64) -> Self {
        Self {
            values: centres.flatten().chain([container_size]).collect(),
        }
    }

    pub fn container_size(&self) -> f64 {
        self.values[self.values.len() - 1]
    }

    pub fn centres(&self) -> &[Centre] {
        let (centres, _size) = self.values.as_chunks();
        centres
    }

    pub fn centres_mut(&mut self) -> &mut [Centre] {
        let (centres, _size) = self.values.as_chunks_mut();
        centres
    }
}
