//! The load sheet: what a crew carries to the dock, as a PDF.

mod hall;
mod lists;
mod overview;
mod steps;

use krilla::Document;
use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};

use super::drawing::svg::{FAINT, Font, Svg};
use super::{drawing, fonts};
use crate::check::{Finding, check};
use crate::model::{Figures, Load, LoadedSpace, Plan, Solid, Space};

/// A4 landscape, in points.
const PAGE: [f64; 2] = [842.0, 595.0];
const MARGIN: f64 = 32.0;
/// Where a page's contents begin and end.
const TOP: f64 = 78.0;
const BOTTOM: f64 = PAGE[1] - 38.0;

/// One vehicle, or a run of them that are loaded alike.
struct Vehicle<'a> {
    plan: &'a Plan,
    load: &'a Load,
    loaded: &'a LoadedSpace,
    space: &'a Space,
    title: String,
    figures: Figures,
    solids: Vec<Solid>,
    findings: Vec<Finding>,
}

impl<'a> Vehicle<'a> {
    fn new(
        plan: &'a Plan,
        load: &'a Load,
        loaded: &'a LoadedSpace,
        title: String,
        findings: Vec<Finding>,
    ) -> Self {
        let space = load.space(loaded.space);
        let (figures, solids) = (
            Figures::of(load, space, &loaded.placements),
            load.solids(&loaded.placements).collect(),
        );
        Self {
            plan,
            load,
            loaded,
            space,
            title,
            figures,
            solids,
            findings,
        }
    }

    fn subject(&'a self, solids: &'a [Solid], first_new: usize) -> drawing::load::Subject<'a> {
        drawing::load::Subject {
            load: self.load,
            space: self.space,
            size: self.figures.size,
            solids,
            first_new,
            units: self.plan.scene.units,
        }
    }
}

fn vehicles(plan: &Plan) -> impl Iterator<Item = Vehicle<'_>> {
    let (report, mut first) = (check(plan), 0);
    let runs = plan.as_load().into_iter().flat_map(|(load, spaces)| {
        spaces
            .chunk_by(PartialEq::eq)
            .map(move |alike| (load, alike, spaces.len()))
    });
    runs.map(move |(load, alike, count)| {
        let noun = load.space(alike[0].space).body.word();
        let title = match alike.len() {
            1 => format!("{noun} {} of {count}", first + 1),
            more => format!(
                "{noun}s {} to {} of {count}, all alike",
                first + 1,
                first + more
            ),
        };
        let findings = report
            .findings
            .iter()
            .filter(|finding| finding.space.unwrap_or(0) == first)
            .cloned()
            .collect();
        first += alike.len();
        Vehicle::new(plan, load, &alike[0], title, findings)
    })
}

fn page(plan: &Plan, heading: &str) -> Svg {
    let (mut page, room) = (Svg::white(PAGE), PAGE[0] - 2.0 * MARGIN);
    page.text([MARGIN, 40.0], Font::bold(17.0), room, heading);
    page.text(
        [MARGIN, 56.0],
        Font::plain(10.0).coloured(FAINT),
        room,
        &plan.scene.title,
    );
    page.line([MARGIN, 64.0], [PAGE[0] - MARGIN, 64.0], FAINT, 0.5);
    page
}

/// Of the first `most` vehicles, and then the leftovers.
pub fn overviews(plan: &Plan, most: usize) -> impl Iterator<Item = Svg> {
    vehicles(plan)
        .take(most)
        .map(|vehicle| overview::draw(&vehicle).0)
        .chain(lists::leftovers(plan).into_iter().take(most))
}

fn pages(plan: &Plan) -> Vec<Svg> {
    if plan.as_flat().is_some() {
        return [drawing::draw(plan)]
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
