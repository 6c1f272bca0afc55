//! Cards: a title, an isometric picture and a short list of cargo, laid out on pages in a grid.

use super::lists;
use super::page::{self, CONTENT_HEIGHT, CONTENT_WIDTH, LEFT, TOP};
use crate::export::drawing::load::{self, Subject};
use crate::export::drawing::svg::{FAINT, Font, Svg, SvgPoint};
use crate::export::drawing::{View, Viewport};
use crate::model::{Plan, Solid, counted, grouped};

const COLUMNS: usize = 3;
const ROWS: usize = 2;
const COLUMN_PITCH: f64 = CONTENT_WIDTH / COLUMNS as f64;
const ROW_PITCH: f64 = CONTENT_HEIGHT / ROWS as f64;
const COLUMN_GAP: f64 = 14.0;
const ROW_GAP: f64 = 8.0;
const WIDTH: f64 = COLUMN_PITCH - COLUMN_GAP;
const HEIGHT: f64 = ROW_PITCH - ROW_GAP;

/// The parts of a card, measured from its top.
const TITLE_BASELINE: f64 = 8.0;
const TITLE_FONT: Font = Font::bold(10.5);
const NOTE_BASELINE: f64 = 20.0;
const NOTE_FONT: Font = Font::plain(8.0).coloured(FAINT);
const PICTURE_TOP: f64 = 26.0;
const GAP_UNDER_PICTURE: f64 = 6.0;

/// The list is at the bottom of the card.
const LIST_LINES: usize = 5;
const LIST_LINE_HEIGHT: f64 = 10.0;
/// From the top of the list to its first baseline.
const LIST_BASELINE: f64 = 6.0;
const LIST_FONT: Font = Font::plain(8.5);

/// What one card shows.
pub struct Card<'a> {
    pub title: String,
    /// A line of detail under the title.
    pub note: String,
    pub picture: Subject<'a>,
    /// The cargo to list under the picture.
    pub listed: &'a [Solid],
}

/// Pages under one heading, which are filled with cards row by row.
pub struct CardPages<'a> {
    plan: &'a Plan,
    heading: String,
    pages: Vec<Svg>,
    card_count: usize,
}

impl<'a> CardPages<'a> {
    pub fn new(plan: &'a Plan, heading: String) -> Self {
        Self {
            plan,
            heading,
            pages: Vec::new(),
            card_count: 0,
        }
    }

    /// Draws a card in the next free place, on a new page if the last is full.
    pub fn add(&mut self, card: &Card) {
        let page_index = self.card_count / (COLUMNS * ROWS);
        let place = self.card_count % (COLUMNS * ROWS);
        if place == 0 {
            self.pages.push(page::blank(self.plan, &self.heading));
        }
        let x = LEFT + (place % COLUMNS) as f64 * COLUMN_PITCH;
        let y = TOP + (place / COLUMNS) as f64 * ROW_PITCH;
        card.draw(&mut self.pages[page_index], [x, y]);
        self.card_count += 1;
    }

    pub fn into_pages(self) -> Vec<Svg> {
        self.pages
    }
}

impl Card<'_> {
    fn draw(&self, page: &mut Svg, [x, y]: SvgPoint) {
        page.text([x, y + TITLE_BASELINE], TITLE_FONT, WIDTH, &self.title);
        page.text([x, y + NOTE_BASELINE], NOTE_FONT, WIDTH, &self.note);
        let picture_top = y + PICTURE_TOP;
        let list_top = y + HEIGHT - LIST_LINE_HEIGHT * LIST_LINES as f64;
        let viewport = Viewport {
            corner: [x, picture_top],
            size: [WIDTH, list_top - picture_top - GAP_UNDER_PICTURE],
        };
        load::draw(page, &self.picture, View::Isometric, viewport);
        for (index, line) in self.list().iter().enumerate() {
            let baseline = list_top + LIST_BASELINE + LIST_LINE_HEIGHT * index as f64;
            page.text([x, baseline], LIST_FONT, WIDTH, line);
        }
    }

    /// A line for each item. If they are too many, the last line counts the rest.
    fn list(&self) -> Vec<String> {
        let counts = lists::count_by_item(self.listed);
        let mut lines = Vec::new();
        for (&item, &count) in counts.iter().take(LIST_LINES) {
            let name = &self.picture.load.cargo(item).item.name;
            lines.push(format!(
                "{} × [{}] {name}",
                grouped(count as f64),
                item.0 + 1
            ));
        }
        if counts.len() > LIST_LINES {
            lines.pop();
            let left_out = counts.len() - lines.len();
            lines.push(format!("and {}", counted(left_out, "more kind")));
        }
        lines
    }
}
