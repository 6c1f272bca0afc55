//! The right panel: fill, weight, axles and balance of one space.

use bevy_egui::egui::{self, Align, Layout, Ui, vec2};

use super::{securing, top_view};
use crate::import::presets;
use crate::model::{Figures, PieceCount, Plan, Space, Units, Usage, Weight, capitalised, rounded};
use crate::viewer::panels::common::style::CONTROL_HEIGHT;
use crate::viewer::panels::common::{ViewerAccess, widgets};
use crate::viewer::state::DisplayedPlans;

/// Less would be shown as 0.
const MIN_LOADING_METRES: f64 = 0.05;
const ARROW_PADDING: f32 = 6.0;
pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let Some(plan) = viewer.displayed.plan().cloned() else {
        return;
    };
    let chosen_bay = bay_chooser(ui, viewer);
    egui::ScrollArea::vertical().show(ui, |ui| {
        // While a box is dragged, the figures are those that dropping it would give.
        let drag = viewer.drag_state.drag.as_ref();
        let (bay, figures) = match drag.and_then(|drag| drag.landing.as_ref()) {
            Some(landing) => (landing.bay, Some(&landing.figures)),
            None => (chosen_bay, viewer.displayed.figures[chosen_bay].as_ref()),
        };
        if let Some(space) = viewer.displayed.space(bay)
            && let Some(figures) = figures
        {
            let pieces = count_pieces(&viewer.displayed, bay);
            if viewer.appearance.leg(&viewer.displayed) > 0 {
                widgets::faint_label(ui, "These figures are for the departure.");
            }
            load_figures(ui, space, figures, plan.scene.units, &pieces);
            for usage in &viewer.displayed.usage[bay] {
                hall_usage(ui, usage);
            }
            widgets::section(ui, "From above");
            top_view::draw(ui, viewer, bay, space, figures);
        }
        securing::draw(ui, viewer, bay);
        flat_figures(ui, viewer.displayed.plan_of(bay));
    });
}

/// The bay's title, with arrows to the others. Gives the bay to show the figures of.
fn bay_chooser(ui: &mut Ui, viewer: &mut ViewerAccess) -> usize {
    let count = viewer.displayed.stage.bays.len();
    let current = current_bay(viewer);
    let mut chosen = current;
    let size = vec2(ui.available_width(), CONTROL_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().button_padding.x = ARROW_PADDING;
        if count > 1 {
            if ui.button("→").clicked() {
                chosen = (current + 1) % count;
            }
            if ui.button("←").clicked() {
                chosen = (current + count - 1) % count;
            }
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            widgets::heading(ui, &viewer.displayed.bay_title(current));
        });
    });
    let mut is_alone = viewer.appearance.only_bay.is_some();
    if count > 1 {
        ui.checkbox(&mut is_alone, "Show it alone");
    }
    let only_bay = is_alone.then_some(chosen);
    if viewer.appearance.only_bay != only_bay {
        viewer.appearance.only_bay = only_bay;
    }
    viewer.panels.bay = chosen;
    chosen
}

/// The bay that is shown alone, or else the one being loaded, or else the one last chosen.
fn current_bay(viewer: &ViewerAccess) -> usize {
    let bays = &viewer.displayed.stage.bays;
    let being_loaded = if viewer.playback.is_playing() && viewer.displayed.drive.is_none() {
        let step = viewer.playback.step();
        bays.iter().position(|bay| bay.steps.contains(&step))
    } else {
        None
    };
    let wanted = viewer.appearance.only_bay.or(being_loaded);
    let last = bays.len().saturating_sub(1);
    wanted.unwrap_or(viewer.panels.bay).min(last)
}

/// How many pieces a bay holds, in words.
fn count_pieces(displayed: &DisplayedPlans, bay: usize) -> String {
    match displayed.plan_of(bay).as_load() {
        Some((load, _)) => PieceCount::of(load, displayed.placements(bay)).to_string(),
        None => String::new(),
    }
}

fn load_figures(ui: &mut Ui, space: &Space, figures: &Figures, units: Units, pieces: &str) {
    let title = presets::title_of(space);
    let sides = units.show_sides(&figures.size);
    widgets::faint_label(ui, &format!("{title} · {sides}"));
    ui.add_space(2.0);
    fill_gauge(ui, "Volume", figures.fill);
    if figures.weight > Weight::ZERO {
        weight_figure(ui, units, "Weight", figures.weight, space.payload);
    }
    widgets::named_value(ui, "Cargo", pieces);
    if space.uses_access() {
        vehicle_figures(ui, figures, units);
    }
}

/// The figures that only a space loaded from one end has.
fn vehicle_figures(ui: &mut Ui, figures: &Figures, units: Units) {
    widgets::named_value(ui, "Length used", units.show_length(figures.used_length));
    if figures.loading_metres >= MIN_LOADING_METRES {
        let metres = rounded(figures.loading_metres, 1);
        widgets::named_value(ui, "Loading metres", metres.to_string());
    }
    for &(side, by) in &figures.stands_out {
        widgets::named_value(
            ui,
            &format!("Stands out, {}", side.word()),
            units.show_length(by),
        );
    }
    if !figures.axles.is_empty() {
        widgets::section(ui, "Axles");
    }
    for axle in &figures.axles {
        weight_figure(ui, units, &capitalised(axle.name), axle.load, axle.limit);
    }
    if let Some(tandem) = figures.describe_tandem(units) {
        widgets::faint_label(ui, &format!("Tandem {tandem}"));
    }
}

fn fill_gauge(ui: &mut Ui, name: &str, share: f64) {
    widgets::gauge(ui, name, &format!("{:.1}%", share * 100.0), share);
}

/// A weight, with a gauge if it has a limit.
fn weight_figure(ui: &mut Ui, units: Units, name: &str, weight: Weight, limit: Option<Weight>) {
    match limit {
        Some(most) => {
            let share = weight.as_f64() / most.as_f64().max(1.0);
            widgets::gauge(ui, name, &units.show_weight_of_limit(weight, limit), share);
        }
        None => widgets::named_value(ui, name, units.show_weight(weight)),
    }
}

/// How full a zone or a rack is: by its places if it has any, and else by its floor.
fn hall_usage(ui: &mut Ui, usage: &Usage) {
    let floor = 100.0 * usage.floor;
    let volume = 100.0 * usage.volume;
    let (value, share) = match usage.places {
        Some((used, all)) => (format!("{used} of {all} places"), used as f64 / all as f64),
        None => (format!("{floor:.0}% of the floor"), usage.floor),
    };
    widgets::gauge(ui, &usage.name, &value, share);
    widgets::faint_label(ui, &format!("Floor {floor:.0}%, volume {volume:.0}%"));
}

/// The figures of a 2D plan. A load has none.
fn flat_figures(ui: &mut Ui, plan: &Plan) {
    let Some(flat) = plan.as_flat() else {
        return;
    };
    let units = plan.scene.units;
    fill_gauge(ui, "Area", flat.fill());
    if let Some((name, ticks)) = flat.objective() {
        widgets::named_value(ui, &capitalised(name), units.show_ticks(ticks));
    }
    if let Some(bound) = plan.lower_bound {
        widgets::named_value(ui, "Lower bound", units.show_length(bound));
    }
}
