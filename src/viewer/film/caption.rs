//! The title and figures printed on pictures and films.

use bevy::math::{Rect, Vec2};

use crate::export::drawing::svg::{Font, Svg};
use crate::export::fonts::width;
use crate::export::picture::Picture;
use crate::model::{PieceCount, Weight, counted, grouped};
use crate::stage::theme::Theme;
use crate::viewer::camera::Shot;
use crate::viewer::scene3d::{Annotation, plan_annotations};
use crate::viewer::state::DisplayedPlans;

/// Captions are laid out on a sheet whose shorter side is this long.
const SHEET: f64 = 720.0;
const MARGIN: f64 = 36.0;
const TITLE_HEIGHT: f64 = 102.0;
const FIGURES_HEIGHT: f64 = 86.0;

/// What the captions leave of a picture, as [`Shot::fitting`] takes it.
pub fn free_area(size: [u32; 2]) -> Rect {
    let [across, down] = sheet(size);
    let [side, top, bottom] = [
        across / 2.0 - MARGIN,
        down / 2.0 - TITLE_HEIGHT,
        down / 2.0 - FIGURES_HEIGHT,
    ]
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
    annotations: Vec<Annotation>,
}

impl Caption {
    /// Of one bay or all, after `step` pieces.
    pub fn of(displayed: &DisplayedPlans, only: Option<usize>, step: usize) -> Self {
        let stage = &displayed.stage;
        let bays: Vec<_> = (0..stage.bays.len())
            .filter(|&bay| only.is_none_or(|only| only == bay))
            .collect();
        let title = displayed
            .scene()
            .map(|scene| scene.title.clone())
            .unwrap_or_default();
        let units = displayed
            .scene()
            .map(|scene| scene.units)
            .unwrap_or_default();
        let annotations = plan_annotations(displayed, step);
        let left = displayed
            .plan()
            .filter(|_| displayed.plans.len() == 1)
            .map_or(0, |plan| plan.pieces_left());
        let left_over = (left > 0).then(|| (grouped(left as f64), "left over".into()));
        if let Some((plan, flat)) = displayed
            .plan()
            .and_then(|plan| Some((plan, plan.as_flat()?)))
        {
            let so_far = flat.first(step);
            let count = (
                grouped(so_far.count() as f64),
                format!("of {}", counted(flat.count(), "piece")),
            );
            let objective = so_far
                .objective()
                .map(|(name, ticks)| (units.show_ticks(ticks), name.into()));
            let figures = [
                Some(count),
                Some((format!("{:.1}%", 100.0 * so_far.fill()), "full".into())),
                objective,
                left_over,
            ];
            let subtitle =
                plan.scene.describe_method() + if plan.optimal { " · optimal" } else { "" };
            let is_alone = displayed.plans.len() == 1;
            return Self {
                title,
                subtitle: if is_alone { subtitle } else { String::new() },
                figures: figures.into_iter().flatten().filter(|_| is_alone).collect(),
                annotations,
            };
        }
        let (mut count, mut total, mut volume, mut capacity) = (0, PieceCount::default(), 0.0, 0.0);
        let (mut weight, mut whole_weight) = (Weight::ZERO, Weight::ZERO);
        for &bay in &bays {
            let (Some((load, _)), Some(figures)) =
                (displayed.plan_of(bay).as_load(), &displayed.figures[bay])
            else {
                continue;
            };
            let placements = displayed.placements(bay);
            let aboard = &placements[..step
                .saturating_sub(stage.bays[bay].steps.start)
                .min(placements.len())];
            count += aboard.len();
            total.add(load, placements);
            volume += crate::model::filled_volume(load, aboard);
            capacity += figures
                .size
                .iter()
                .map(|side| side.as_f64())
                .product::<f64>();
            weight += aboard
                .iter()
                .map(|placement| load.cargo(placement.item).weight)
                .sum();
            whole_weight += figures.weight;
        }
        let mut figures = vec![
            (grouped(count as f64), format!("of {total}")),
            (
                format!("{:.1}%", 100.0 * volume / f64::max(capacity, 1.0) + 0.0),
                "full".into(),
            ),
        ];
        if whole_weight > Weight::ZERO {
            figures.push((units.show_weight(weight), "cargo".into()));
        }
        figures.extend(left_over);
        let subtitle = match bays[..] {
            [bay] => displayed
                .space(bay)
                .zip(displayed.figures[bay].as_ref())
                .map_or(String::new(), |(space, figures)| {
                    let name = if stage.bays.len() > 1 {
                        displayed.bay_title(bay)
                    } else {
                        crate::import::presets::title_of(space).into()
                    };
                    format!("{name} · {}", units.show_sides(&figures.size))
                }),
            _ => counted(bays.len(), "space"),
        };
        Self {
            title,
            subtitle,
            figures,
            annotations,
        }
    }

    /// The opening title gives way to the captions as `opening` falls from 1 to 0.
    pub fn paint(&self, picture: &mut Picture, shot: &Shot, theme: Theme, opening: f64) {
        let [across, down] = sheet(picture.size);
        let (mut svg, room) = (Svg::new([across, down]), across - 2.0 * MARGIN);
        svg.text(
            [MARGIN, 56.0],
            Font::bold(30.0).coloured(theme.text()),
            room,
            &self.title,
        );
        svg.text(
            [MARGIN, 82.0],
            Font::plain(17.0).coloured(theme.faint_text()),
            room,
            &self.subtitle,
        );
        let [ink, faint] = [theme.text(), theme.faint_text()];
        let mut x = MARGIN;
        for (value, name) in &self.figures {
            // Wide enough for any usual value, so that the figures do not shift as they count up.
            let column = (width(value) * 30.0 + 20.0)
                .max(width(name) * 16.0 + 20.0)
                .max(if across > 900.0 { 180.0 } else { 150.0 });
            if x + column - 20.0 <= across - MARGIN {
                svg.text(
                    [x, down - 54.0],
                    Font::bold(30.0).coloured(ink),
                    room,
                    value,
                );
                svg.text(
                    [x, down - 31.0],
                    Font::plain(16.0).coloured(faint),
                    room,
                    name,
                );
            }
            x += column;
        }
        let spot = |point| {
            shot.project(point, Vec2::new(across as f32, down as f32))
                .as_dvec2()
                .to_array()
        };
        for annotation in &self.annotations {
            annotation
                .line
                .into_iter()
                .for_each(|[from, to]| svg.line(spot(from), spot(to), theme.accent(), 2.0));
            let ([x, y], font) = (
                spot(annotation.at),
                Font::bold(18.0).coloured(theme.accent()),
            );
            let (at, font) = if annotation.is_beside {
                ([x + 6.0, y + 6.0], font)
            } else {
                ([x, y - 10.0], font.centred())
            };
            if !annotation.is_beside {
                let plate = width(&annotation.text) * font.size + 14.0;
                svg.rect(
                    [x - plate / 2.0, y - 30.0],
                    [plate, 27.0],
                    Some(theme.panel()),
                    None,
                );
            }
            svg.text(at, font, room, &annotation.text);
        }
        let [mut both, mut band, mut title] = [(); 3].map(|()| Svg::new([across, down]));
        band.rect(
            [0.0, down - 190.0],
            [across, 150.0],
            Some(theme.panel()),
            None,
        );
        title.include(&band, 0.0, 0.9);
        let size = (room / width(&self.title).max(1.0)).clamp(30.0, 58.0);
        title.text(
            [across / 2.0, down - 114.0],
            Font::bold(size).coloured(ink).centred(),
            room + 1.0,
            &self.title,
        );
        title.text(
            [across / 2.0, down - 72.0],
            Font::plain(23.0).coloured(faint).centred(),
            room,
            &self.subtitle,
        );
        both.include(&svg, 0.0, 1.0 - opening);
        both.include(&title, 0.0, opening);
        both.paint(picture, (f64::from(picture.size[0]) / across) as f32);
    }
}
