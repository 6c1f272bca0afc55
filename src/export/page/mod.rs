//! The page for the dock: a plan as one HTML file that needs no network.
//!
//! All its words are in its markup, which `document` and `cards` write and `lines` fills with cargo, so it
//! can be read with no script. The `script` then shows one card at a time under a 3D view, for which it is
//! given the `shapes` as numbers. `drawings` keeps the pictures within the size that mail allows.

mod cards;
mod document;
mod drawings;
mod lines;
mod script;
mod shapes;
#[cfg(test)]
mod tests;

use drawings::Drawings;

use super::instructions::Fleet;
use super::progress::{self, Progress};
use crate::model::Plan;

/// Drawings that the page can do without are added for as long as the page stays under this size.
const WANTED_BYTES: usize = 1_800_000;

/// The contents of the page's file.
pub fn to_html(plan: &Plan, progress: Progress) -> Result<String, String> {
    let fleet = Fleet::of(plan);
    let bare = document::write(plan, &fleet, Drawings::with_spare_bytes(0), progress)?;
    match WANTED_BYTES.checked_sub(bare.len()) {
        Some(spare) => document::write(
            plan,
            &fleet,
            Drawings::with_spare_bytes(spare),
            progress::UNWATCHED,
        ),
        None => Ok(bare),
    }
}
