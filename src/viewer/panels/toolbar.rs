//! The top bar: files, and the space, method and order to pack with.

use bevy_egui::egui::{self, Align, Layout, Ui};

use super::common::{EditorTab, ViewerAccess, widgets};
use super::dialogs::files;
use crate::import::presets;
use crate::model::{Method, Order, Scene, Space, counted, shortened};
use crate::solver;
use crate::stage::theme::Theme;
use crate::viewer::document::Request;

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.x = 5.0;
        if ui.button("Open").clicked() {
            viewer.panels.files.open();
        }
        if ui
            .button(if viewer.document.has_unsaved_work {
                "Save •"
            } else {
                "Save"
            })
            .clicked()
        {
            files::save(viewer, None);
        }
        files::export_menu(ui, viewer);
        viewer.panels.record_window.is_open ^= ui.button("Record").clicked();
        ui.separator();
        if ui
            .add(egui::Button::new("Edit").selected(viewer.panels.editor.is_some()))
            .clicked()
        {
            toggle_editor(viewer);
        }
        for (label, is_possible, request) in [
            ("Undo", viewer.document.can_undo(), Request::Undo),
            ("Redo", viewer.document.can_redo(), Request::Redo),
        ] {
            if ui
                .add_enabled(is_possible, egui::Button::new(label))
                .clicked()
            {
                viewer.requests.write(request);
            }
        }
        if let Some(scene) = viewer.document.scene.clone() {
            ui.separator();
            space(ui, viewer, &scene);
            method(ui, viewer, &scene);
            pack(ui, viewer);
            ui.separator();
            compare(ui, viewer, &scene);
            if scene.problem.as_load().is_some() {
                viewer.panels.what_if.is_open ^= ui.button("What if").clicked();
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            viewer.panels.shows_shortcuts ^=
                ui.button("?").on_hover_text("Shortcuts (F1)").clicked();
            let (other, label) = if viewer.appearance.theme == Theme::Light {
                (Theme::Dark, "Dark")
            } else {
                (Theme::Light, "Light")
            };
            if ui.button(label).clicked() {
                viewer.appearance.theme = other;
            }
        });
    });
}

pub fn toggle_editor(viewer: &mut ViewerAccess) {
    viewer.panels.editor = viewer.panels.editor.xor(Some(EditorTab::Cargo));
}

fn space(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    let Some(load) = scene.problem.as_load() else {
        return;
    };
    let current = match &load.spaces[..] {
        [only] => shortened(presets::title_of(only), 18),
        several => counted(several.len(), "kind"),
    };
    let choices = presets::all()
        .iter()
        .map(|preset| (&preset.space, preset.title.clone()));
    let count = load.spaces.first().and_then(|space| space.count);
    let change_spaces = |viewer: &mut ViewerAccess, change: &dyn Fn(&mut Vec<Space>)| {
        viewer.change_scene(|scene| {
            scene.problem.as_load_mut().into_iter().for_each(|load| {
                change(&mut load.spaces);
                load.pins.clear();
            })
        });
    };
    if let Some(chosen) = widgets::drop_down(ui, "space", &current, choices) {
        change_spaces(viewer, &|spaces| {
            *spaces = vec![Space {
                count,
                ..chosen.clone()
            }]
        });
    }
    let label =
        |count: Option<u32>| count.map_or("as needed".into(), |count| format!("at most {count}"));
    let counts =
        [None, Some(1), Some(2), Some(3), Some(5), Some(10)].map(|count| (count, label(count)));
    if let Some(chosen) = widgets::drop_down(ui, "count", &label(count), counts) {
        change_spaces(viewer, &|spaces| {
            spaces.iter_mut().for_each(|space| space.count = chosen)
        });
    }
}

/// Offers another method or order to play beside the current one.
fn compare(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    let orders = |method| {
        if method == Method::BottomLeft {
            Order::ALL
        } else {
            &Order::ALL[..1]
        }
    };
    let rivals = solver::methods(&scene.problem)
        .iter()
        .flat_map(|&method| orders(method).iter().map(move |&order| (method, order)));

    let choices = [(None, "Nothing".into())]
        .into_iter()
        .chain(rivals.map(|rival| (Some(rival), scene.problem.describe_method(rival.0, rival.1))));
    if let Some(rival) = widgets::drop_down(ui, "compare", "Compare", choices) {
        let beside = rival.map(|(method, order)| Scene {
            settings: crate::model::Settings {
                method,
                order,
                ..scene.settings
            },
            ..scene.clone()
        });
        viewer
            .requests
            .write(Request::Compare(beside.map(Into::into)));
    }
}

fn method(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    let settings = scene.settings;
    let methods = solver::methods(&scene.problem)
        .iter()
        .map(|&method| (method, scene.problem.method_label(method).into()));
    if let Some(chosen) = widgets::drop_down(
        ui,
        "method",
        scene.problem.method_label(settings.method),
        methods,
    ) {
        viewer.change_scene(|scene| scene.settings.method = chosen);
    }
    if settings.method == Method::BottomLeft {
        let orders = Order::ALL
            .iter()
            .map(|&order| (order, order.label().into()));
        if let Some(chosen) = widgets::drop_down(ui, "order", settings.order.label(), orders) {
            viewer.change_scene(|scene| scene.settings.order = chosen);
        }
    } else if settings.method != Method::BestFit {
        let current = settings
            .effort
            .map_or(format!("{} s", settings.time.as_secs_f64()), |effort| {
                format!("effort {effort}")
            });
        if let Some(seconds) = widgets::drop_down(
            ui,
            "time",
            &current,
            [1, 2, 5, 10, 30, 120].map(|seconds| (seconds, format!("{seconds} s"))),
        ) {
            viewer.change_scene(|scene| {
                (scene.settings.time, scene.settings.effort) =
                    (std::time::Duration::from_secs(seconds), None)
            });
        }
    }
}

fn pack(ui: &mut Ui, viewer: &mut ViewerAccess) {
    match viewer.solver.progress() {
        None if widgets::primary_button(ui, "Pack").clicked() => viewer.change_scene(|_| {}),
        None => {}
        Some(progress) => {
            if widgets::primary_button(ui, "Stop")
                .on_hover_text("Stop, and keep the best plan so far")
                .clicked()
            {
                viewer.solver.stop();
            }
            ui.add(
                egui::ProgressBar::new(progress)
                    .desired_width(44.0)
                    .desired_height(6.0)
                    .fill(ui.visuals().hyperlink_color),
            );
        }
    }
}
