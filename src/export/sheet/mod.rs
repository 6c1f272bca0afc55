//! The load sheet: what a crew carries to the dock, as a PDF.
//!
//! Each page is an SVG drawing in the frame that `page` gives. Every `vehicle` has an `overview` with
//! its `figures`, and then its loading `steps` and its `securing`, or for a `hall` a floor plan, its forklifts'
//! `day` and a put-away list.
//! The `pallets` to build and the leftovers come last. Steps and pallets are laid out as `cards`, and
//! the legend, the put-away list and the leftovers as `lists`. `pdf` binds the pages.

mod cards;
mod day;
mod figures;
mod hall;
mod lists;
mod overview;
mod page;
mod pallets;
mod pdf;
mod securing;
mod steps;
mod vehicle;

use vehicle::{Vehicle, vehicles};

use super::drawing;
use super::drawing::svg::Svg;
use crate::model::Plan;

/// The contents of the load sheet's file.
pub fn to_pdf(plan: &Plan) -> Result<Vec<u8>, String> {
    let mut pages = pages(plan);
    page::number(&mut pages);
    pdf::bind(pages)
}

/// The overview pages of the vehicles and then the pages of leftovers, at most `limit` of each.
pub fn overviews(plan: &Plan, limit: usize) -> Vec<Svg> {
    let overviews = vehicles(plan)
        .take(limit)
        .map(|vehicle| overview::draw(&vehicle).page);
    let leftovers = lists::leftover_pages(plan).into_iter().take(limit);
    overviews.chain(leftovers).collect()
}

fn pages(plan: &Plan) -> Vec<Svg> {
    let mut pages = Vec::new();
    if let Some(flat) = plan.as_flat() {
        pages.push(drawing::flat::draw(plan, flat));
    } else {
        for vehicle in vehicles(plan) {
            pages.extend(vehicle_pages(&vehicle));
        }
        pages.extend(pallets::pages(plan));
    }
    pages.extend(lists::leftover_pages(plan));
    pages
}

fn vehicle_pages(vehicle: &Vehicle) -> Vec<Svg> {
    let overview = overview::draw(vehicle);
    let mut pages = vec![overview.page];
    if !overview.has_whole_legend {
        pages.extend(lists::legend_pages(vehicle));
    }
    pages.extend(match &vehicle.space.hall {
        Some(hall) => hall::pages(vehicle, hall),
        None => steps::pages(vehicle),
    });
    pages.extend(securing::pages(vehicle));
    pages
}
