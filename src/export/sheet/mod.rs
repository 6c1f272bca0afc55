//! The load sheet: what a crew carries to the dock, as a PDF.

mod hall;
mod lists;
mod overview;
mod page;
mod steps;
mod vehicle;

use krilla::Document;
use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};

use page::MARGIN;
use vehicle::vehicles;

use super::drawing::svg::{FAINT, Font, Svg};
use super::{drawing, fonts};
use crate::model::Plan;

/// Of the first `most` vehicles, and then the leftovers.
pub fn overviews(plan: &Plan, most: usize) -> impl Iterator<Item = Svg> {
    vehicles(plan)
        .take(most)
        .map(|vehicle| overview::draw(&vehicle).0)
        .chain(lists::leftovers(plan).into_iter().take(most))
}

fn pages(plan: &Plan) -> Vec<Svg> {
    if let Some(flat) = plan.as_flat() {
        return [drawing::flat::draw(plan, flat)]
            .into_iter()
            .chain(lists::leftovers(plan))
            .collect();
    }
    let mut pages = Vec::new();
    for vehicle in vehicles(plan) {
        let (overview, has_whole_legend) = overview::draw(&vehicle);
        pages.push(overview);
        pages.extend(if has_whole_legend {
            Vec::new()
        } else {
            lists::legend(&vehicle)
        });
        pages.extend(
            vehicle
                .space
                .hall
                .as_ref()
                .map_or_else(|| steps::pages(&vehicle), |own| hall::pages(&vehicle, own)),
        );
    }
    pages.extend(steps::pallet_pages(plan));
    pages.extend(lists::leftovers(plan));
    pages
}

pub fn to_pdf(plan: &Plan) -> Result<Vec<u8>, String> {
    let (mut document, mut pages) = (Document::new(), pages(plan));
    let count = pages.len();
    for (index, sheet) in pages.iter_mut().enumerate() {
        let corner = [sheet.size[0] - MARGIN, sheet.size[1] - 16.0];
        sheet.text(
            corner,
            Font::plain(8.0).coloured(FAINT).right(),
            200.0,
            &format!("Page {} of {count}", index + 1),
        );
    }
    for sheet in pages {
        let size = Size::from_wh(sheet.size[0] as f32, sheet.size[1] as f32)
            .ok_or("a page has no size")?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        for layer in sheet.documents() {
            surface.draw_svg(&fonts::parse(&layer), size, SvgSettings::default());
        }
        surface.finish();
        page.finish();
    }
    document
        .finish()
        .map_err(|error| format!("the PDF cannot be made: {error:?}"))
}
