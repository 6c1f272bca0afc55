//! The title and figures printed on pictures and films.

use bevy::math::Rect;

use super::look::Theme;
use super::shown::Shown;
use crate::export::fonts::{escape, fitted, width};
use crate::export::picture::Picture;
use crate::model::{Colour, Weight, counted, grouped};

/// Captions are laid out on a sheet whose shorter side is this long.
const SHEET: f64 = 720.0;
const MARGIN: f64 = 36.0;
const TITLE_HEIGHT: f64 = 92.0;
const FIGURES_HEIGHT: f64 = 96.0;

/// What the captions leave of a picture, as [`super::framing::Shot::fitting`] takes it.
pub fn free_area(size: [u32; 2]) -> Rect {
    let [across, down] = sheet(size);
    let [side, top, bottom] =
        [across / 2.0 - MARGIN, down / 2.0 - TITLE_HEIGHT * 0.7, down / 2.0 - FIGURES_HEIGHT * 0.8]
            .map(|distance| (2.0 * distance / down) as f32);
    Rect::new(-side, -bottom, side, top)
}

fn sheet(size: [u32; 2]) -> [f64; 2] {
    size.map(|side| f64::from(side) * SHEET / f64::from(size[0].min(size[1])))
}

pub struct Caption {
    pub title: String,
    pub subtitle: String,
    /// Each a value over its name.
    pub figures: Vec<(String, String)>,
}

impl Caption {
    /// Of one bay or all, after `step` pieces.
    pub fn of(shown: &Shown, only: Option<usize>, step: usize) -> Self {
        let stage = &shown.stage;
        let bays: Vec<_> = (0..stage.bays.len()).filter(|&bay| only.is_none_or(|only| only == bay)).collect();
        let title = shown.scene().map(|scene| scene.title.clone()).unwrap_or_default();
        let units = shown.scene().map(|scene| scene.units).unwrap_or_default();
        let (mut count, mut total, mut volume, mut capacity) = (0, 0, 0.0, 0.0);
        let (mut weight, mut whole_weight) = (Weight::ZERO, Weight::ZERO);
        for &bay in &bays {
            let (Some((load, _)), Some(figures)) = (shown.plan_of(bay).as_load(), &shown.figures[bay]) else {
                continue;
            };
            let placements = shown.placements(bay);
            let aboard = &placements[..step.saturating_sub(stage.bays[bay].steps.start).min(placements.len())];
            (count, total) = (count + aboard.len(), total + placements.len());
            volume += aboard.iter().map(|placement| placement.body.volume() as f64).sum::<f64>();
            capacity += figures.size.iter().map(|side| side.as_f64()).product::<f64>();
            weight += aboard.iter().map(|placement| load.cargo(placement.item).weight).sum();
            whole_weight += figures.weight;
        }
        let mut figures = vec![
            (grouped(count as f64), format!("of {}", counted(total, "piece"))),
            (format!("{:.1}%", 100.0 * volume / f64::max(capacity, 1.0) + 0.0), "full".into()),
        ];
        if whole_weight > Weight::ZERO {
            figures.push((units.show_weight(weight), "cargo".into()));
        }
        let subtitle = match bays[..] {
            [bay] => shown.space(bay).zip(shown.figures[bay].as_ref()).map_or(String::new(), |(space, figures)| {
                let name = if stage.bays.len() > 1 {
                    shown.bay_title(bay)
                } else {
                    crate::import::presets::title_of(space).into()
                };
                format!("{name} · {}", units.show_sides(&figures.size))
            }),
            _ => counted(bays.len(), "space"),
        };
        Self { title, subtitle, figures }
    }

    pub fn paint(&self, picture: &mut Picture, theme: Theme) {
        let [across, down] = sheet(picture.size);
        let room = across - 2.0 * MARGIN;
        let mut svg = text(MARGIN, 56.0, 30.0, room, theme.text(), &self.title);
        svg += &text(MARGIN, 82.0, 17.0, room, theme.faint_text(), &self.subtitle);
        let mut x = MARGIN;
        for (value, name) in &self.figures {
            // Wide enough for any value, so that the figures do not shift as they count up.
            let column = (width(value) * 30.0 + 24.0).max(width(name) * 16.0 + 24.0).max(160.0);
            if x + column - 24.0 <= across - MARGIN {
                svg += &text(x, down - 54.0, 30.0, room, theme.text(), value);
                svg += &text(x, down - 31.0, 16.0, room, theme.faint_text(), name);
            }
            x += column;
        }
        let svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}">{svg}</svg>"#);
        picture.paint_svg(&svg, (f64::from(picture.size[0]) / across) as f32);
    }
}

fn text(x: f64, y: f64, size: f64, room: f64, colour: Colour, text: &str) -> String {
    let (weight, text) = (if size > 20.0 { 600 } else { 400 }, escape(&fitted(text, room / size)));
    format!(r#"<text x="{x}" y="{y}" font-size="{size}" font-weight="{weight}" fill="{colour}">{text}</text>"#)
}
