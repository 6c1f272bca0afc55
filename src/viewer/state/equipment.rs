//! The spaces that the viewer offers.

use std::path::PathBuf;

use bevy::prelude::*;

use crate::import::Equipment;

/// The default has the built-in presets alone, and nowhere to save more.
#[derive(Resource, Default)]
pub struct OfferedEquipment {
    pub equipment: Equipment,
    /// Where the user's own is saved.
    pub own_file: Option<PathBuf>,
}
