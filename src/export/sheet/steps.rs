//! The loading steps in groups, each on a card with its picture.

use super::cards::{Card, CardPages, cargo_line};
use crate::export::drawing::svg::Svg;
use crate::export::instructions::pick::{Pick, Picker};
use crate::export::instructions::{Vehicle, groups, picture};

/// The pages that show a vehicle being loaded.
pub fn pages(vehicle: &Vehicle) -> Vec<Svg> {
    let picker = Picker::new(vehicle);
    let line = |pick: &Pick| cargo_line(vehicle.plan, pick.item, pick.steps.len(), &pick.way);
    let mut pages = CardPages::new(vehicle.plan, vehicle.heading("loading steps"));
    for group in groups::condensed(vehicle) {
        pages.add(&Card {
            title: group.title(),
            note: group.note(vehicle),
            draw_picture: &|page, viewport| picture::draw_group(page, vehicle, &group, viewport),
            lines: picker.picks(group.steps.clone()).iter().map(line).collect(),
        });
    }
    pages.into_pages()
}
