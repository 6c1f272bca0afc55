//! The right panel: fill, weight, axles and balance of one space, and what the check says.

use bevy_egui::egui::{
    self, Align, Color32, Layout, Rect, RichText, Sense, Stroke, Ui, pos2, vec2,
};

use crate::check::{BALANCE_WINDOW, balance_axes};
use crate::export::summary;
use crate::import::presets;
use crate::model::{Figures, PieceCount, Space, Units, Weight, X, Y, Z, rounded, sentence};
use crate::viewer::panels::common::{ViewerAccess, colour, gravity_mark, widgets};

/// A bigger load shows only its highest pieces in the inset.
const MAX_IN_INSET: usize = 1200;
const MAX_FINDINGS: usize = 8;

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let Some(plan) = viewer.displayed.plan().cloned() else {
        return;
    };
    let bay = choose_bay(ui, viewer);
    egui::ScrollArea::vertical().show(ui, |ui| {
        let landing = viewer
            .drag_state
            .drag
            .as_ref()
            .and_then(|drag| drag.landing.as_ref());
        let bay = landing.map_or(bay, |landing| landing.bay);
        if let (Some(space), Some(figures)) = (
            viewer.displayed.space(bay),
            landing
                .map(|landing| &landing.figures)
                .or(viewer.displayed.figures[bay].as_ref()),
        ) {
            widgets::faint_label(
                ui,
                &format!(
                    "{} · {}",
                    presets::title_of(space),
                    plan.scene.units.show_sides(&figures.size)
                ),
            );
            ui.add_space(2.0);
            totals(
                ui,
                space,
                figures,
                plan.scene.units,
                &viewer
                    .displayed
                    .plan_of(bay)
                    .as_load()
                    .map(|(load, _)| {
                        PieceCount::of(load, viewer.displayed.placements(bay)).to_string()
                    })
                    .unwrap_or_default(),
            );
            for usage in &viewer.displayed.usage {
                let places = usage.places.map(|(used, all)| {
                    (format!("{used} of {all} places"), used as f64 / all as f64)
                });
                let (value, share) = places.unwrap_or((
                    format!("{:.0}% of the floor", 100.0 * usage.floor),
                    usage.floor,
                ));
                widgets::gauge(ui, &usage.name, &value, share);
                widgets::faint_label(
                    ui,
                    &format!(
                        "Floor {:.0}%, volume {:.0}%",
                        100.0 * usage.floor,
                        100.0 * usage.volume
                    ),
                );
            }
            widgets::section(ui, "From above");
            inset(ui, viewer, bay, space, figures);
        }
        let own = viewer.displayed.plan_of(bay);
        if let Some(flat) = own.as_flat() {
            widgets::gauge(
                ui,
                "Area",
                &format!("{:.1}%", flat.fill() * 100.0),
                flat.fill(),
            );
            flat.objective().into_iter().for_each(|(name, ticks)| {
                widgets::named_value(ui, &sentence(name), own.scene.units.show_ticks(ticks))
            });
            own.lower_bound.into_iter().for_each(|bound| {
                widgets::named_value(ui, "Lower bound", own.scene.units.show_length(bound))
            });
        }
        widgets::section(ui, "Check");
        ui.label(RichText::new(summary::headline(&plan)).small());
        findings(ui, viewer);
    });
}

fn choose_bay(ui: &mut Ui, viewer: &mut ViewerAccess) -> usize {
    let bays = &viewer.displayed.stage.bays;
    let (count, step) = (bays.len(), viewer.playback.step());
    let loading = bays
        .iter()
        .position(|bay| bay.steps.contains(&step))
        .filter(|_| viewer.playback.is_playing());
    let bay = viewer
        .appearance
        .only_bay
        .or(loading)
        .unwrap_or(viewer.panels.bay)
        .min(count.saturating_sub(1));
    let mut chosen = bay;
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 26.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.spacing_mut().button_padding.x = 6.0;
            for (label, by) in [("→", 1), ("←", count.saturating_sub(1))] {
                if count > 1 && ui.button(label).clicked() {
                    chosen = (bay + by) % count;
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                widgets::heading(ui, &viewer.displayed.bay_title(bay))
            });
        },
    );
    let mut alone = viewer.appearance.only_bay.is_some();
    if count > 1 {
        ui.checkbox(&mut alone, "Show it alone");
    }
    if viewer.appearance.only_bay != alone.then_some(chosen) {
        viewer.appearance.only_bay = alone.then_some(chosen);
    }
    viewer.panels.bay = chosen;
    chosen
}

fn totals(ui: &mut Ui, space: &Space, figures: &Figures, units: Units, pieces: &str) {
    let weight = |ui: &mut Ui, name: &str, weight: Weight, limit: Option<Weight>| match limit {
        Some(most) => widgets::gauge(
            ui,
            name,
            &units.show_share(weight, limit),
            weight.as_f64() / most.as_f64().max(1.0),
        ),
        None => widgets::named_value(ui, name, units.show_weight(weight)),
    };
    widgets::gauge(
        ui,
        "Volume",
        &format!("{:.1}%", figures.fill * 100.0),
        figures.fill,
    );
    if figures.weight > Weight::ZERO {
        weight(ui, "Weight", figures.weight, space.payload);
    }
    widgets::named_value(ui, "Cargo", pieces);
    if !space.has_door_end() {
        return;
    }
    widgets::named_value(ui, "Length used", units.show_length(figures.used_length));
    if figures.loading_metres >= 0.05 {
        widgets::named_value(
            ui,
            "Loading metres",
            rounded(figures.loading_metres, 1).to_string(),
        );
    }
    if !figures.axles.is_empty() {
        widgets::section(ui, "Axles");
    }
    for axle in &figures.axles {
        weight(ui, &sentence(axle.name), axle.load, axle.limit);
    }
}

fn inset(ui: &mut Ui, viewer: &ViewerAccess, bay: usize, space: &Space, figures: &Figures) {
    let [length, width] = [X, Y].map(|axis| figures.size[axis].as_f64().max(1.0));
    let scale = (f64::from(ui.available_width()) / length).min(130.0 / width);
    let (area, _) = ui.allocate_exact_size(
        vec2((length * scale) as f32, (width * scale) as f32),
        Sense::hover(),
    );
    let at = |x: f64, y: f64| {
        pos2(
            area.min.x + (x * scale) as f32,
            area.max.y - (y * scale) as f32,
        )
    };
    let painter = ui.painter();
    painter.rect(
        area,
        0.0,
        ui.visuals().extreme_bg_color,
        ui.visuals().window_stroke,
        egui::StrokeKind::Outside,
    );
    let (stage, own) = (&viewer.displayed.stage, &viewer.displayed.stage.bays[bay]);
    let mut upward: Vec<_> = stage
        .pieces
        .iter()
        .zip(&viewer.colouring.pieces)
        .filter(|(piece, _)| piece.bay == bay && piece.step < viewer.playback.step())
        .collect();
    upward.sort_unstable_by_key(|(piece, _)| (piece.centre[Z] + piece.size[Z] / 2.0).to_bits());
    for &(piece, &paint) in &upward[upward.len().saturating_sub(MAX_IN_INSET)..] {
        let corner = |way: f32| {
            [X, Y].map(|axis| {
                stage
                    .to_length(piece.centre[axis] + way * piece.size[axis] - own.origin[axis])
                    .as_f64()
            })
        };
        let [low, high] = [corner(-0.5), corner(0.5)].map(|[x, y]| at(x, y));
        let top = Rect::from_two_pos(low, high);
        painter.rect_filled(
            if top.size().min_elem() > 3.0 {
                top.shrink(0.4)
            } else {
                top
            },
            0.0,
            colour(paint),
        );
    }
    if figures.weight == Weight::ZERO || space.hall.is_some() {
        return;
    }
    let window = |axis: usize| {
        if balance_axes(space).contains(&axis) {
            2.0 * BALANCE_WINDOW as f32
        } else {
            1.0
        }
    };
    let allowed = Rect::from_center_size(area.center(), area.size() * vec2(window(X), window(Y)));
    painter.rect(
        allowed,
        0.0,
        Color32::from_white_alpha(70),
        Stroke::new(1.0, Color32::from_black_alpha(130)),
        egui::StrokeKind::Middle,
    );
    gravity_mark(
        painter,
        at(figures.centre_of_gravity[X], figures.centre_of_gravity[Y]),
        5.5,
    );
    let [along, across] = [X, Y].map(|axis| 100.0 * (0.5 + figures.off_centre(axis)));
    let up = 100.0 * (0.5 + figures.off_centre(Z));
    widgets::faint_label(
        ui,
        &format!("Centre of gravity: {along:.0}% along, {across:.0}% across, {up:.0}% up"),
    );
}

fn findings(ui: &mut Ui, viewer: &ViewerAccess) {
    let report = &viewer.displayed.report;
    if report.is_sound() {
        let verdict = if report.findings.is_empty() {
            "✓ Every rule is kept"
        } else {
            "✓ No rule is broken, but take note:"
        };
        ui.label(
            RichText::new(verdict)
                .small()
                .color(colour(viewer.appearance.theme.pick(0x14804a, 0x5fd49a))),
        );
    }
    for finding in report.faults().chain(report.warnings()).take(MAX_FINDINGS) {
        let ink = if finding.rule.is_warning() {
            ui.visuals().warn_fg_color
        } else {
            ui.visuals().error_fg_color
        };
        let place = finding
            .space
            .filter(|_| viewer.displayed.stage.bays.len() > 1)
            .map(|space| format!("No. {}: ", space + 1));
        ui.label(
            RichText::new(place.unwrap_or_default() + &sentence(&finding.message))
                .small()
                .color(ink),
        );
    }
    if report.findings.len() > MAX_FINDINGS {
        widgets::faint_label(
            ui,
            &format!("and {} more", report.findings.len() - MAX_FINDINGS),
        );
    }
}
