//! The Record window: a film's options, camera keyframes, and a picture of the current view.

use bevy_egui::egui::{self, Ui};

use crate::export::film::FilmFormat;
use crate::model::{CameraStyle, Keyframe, counted};
use crate::viewer::document::Request;
use crate::viewer::panels::common::{FilePurpose, RecordWindow, ViewerAccess, widgets};

const SIZES: [[u32; 2]; 5] = [
    [854, 480],
    [1280, 720],
    [1920, 1080],
    [1080, 1080],
    [1080, 1920],
];

pub fn draw(context: &egui::Context, viewer: &mut ViewerAccess) {
    let mut is_open = viewer.panels.record_window.is_open;
    widgets::window("Record")
        .default_pos([270.0, 90.0])
        .open(&mut is_open)
        .show(context, |ui| {
            egui::Grid::new("film").show(ui, |ui| options(ui, &mut viewer.panels.record_window));
            keyframes(ui, viewer);
            ui.separator();
            let title = viewer
                .displayed
                .scene()
                .map(|scene| scene.title.clone())
                .unwrap_or_default();
            ui.horizontal(|ui| {
                let panels = &mut *viewer.panels;
                if widgets::primary_button(ui, "Record…").clicked() {
                    panels.files.save(
                        FilePurpose::Record,
                        "Save the film",
                        &title,
                        panels.record_window.format.word(),
                    );
                    panels.record_window.is_open = false;
                }
                if ui.button("Save this view as a picture…").clicked() {
                    panels
                        .files
                        .save(FilePurpose::Picture, "Save the picture", &title, "png");
                    panels.record_window.is_open = false;
                }
            });
        });
    viewer.panels.record_window.is_open &= is_open;
}

fn options(ui: &mut Ui, RecordWindow { film, format, .. }: &mut RecordWindow) {
    widgets::drop_down_row(ui, "Format", format, FilmFormat::ALL, |format| {
        format.word().to_uppercase()
    });
    widgets::drop_down_row(ui, "Size", &mut film.size, &SIZES, |[width, height]| {
        format!("{width} × {height}")
    });
    widgets::drop_down_row(
        ui,
        "Frames a second",
        &mut film.fps,
        &[15, 24, 30, 60],
        |fps| fps.to_string(),
    );
    let lengths = [
        None,
        Some(3.0),
        Some(6.0),
        Some(10.0),
        Some(20.0),
        Some(60.0),
    ];
    widgets::drop_down_row(ui, "Length", &mut film.seconds, &lengths, |seconds| {
        seconds.map_or("to suit the load".into(), |seconds| format!("{seconds} s"))
    });
    let cameras: Vec<_> = [None]
        .into_iter()
        .chain(CameraStyle::ALL.iter().copied().map(Some))
        .collect();
    widgets::drop_down_row(ui, "Camera", &mut film.camera, &cameras, |style| {
        style
            .map_or("keyframes, or orbit", CameraStyle::word)
            .into()
    });
    ui.checkbox(&mut film.captions, "Captions");
    ui.checkbox(&mut film.unloads, "Unload stop by stop");
    ui.end_row();
}

fn keyframes(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let mut keyframes = viewer
        .document
        .scene
        .as_ref()
        .map(|scene| scene.camera.clone())
        .unwrap_or_default();
    ui.horizontal(|ui| {
        let adds = ui.button("Add this view as a keyframe").clicked();
        if adds {
            keyframes.push(viewer.viewport.keyframe);
            let last = (keyframes.len() - 1).max(1) as f64;
            keyframes
                .iter_mut()
                .enumerate()
                .for_each(|(index, keyframe)| {
                    *keyframe = Keyframe {
                        at: index as f64 / last,
                        ..*keyframe
                    }
                });
        }
        let clears = !keyframes.is_empty()
            && ui
                .button(format!("Clear {}", counted(keyframes.len(), "keyframe")))
                .clicked();
        if adds || clears {
            let camera = if clears { Vec::new() } else { keyframes };
            let scene = viewer
                .document
                .scene
                .as_deref()
                .map(|scene| crate::model::Scene {
                    camera,
                    ..scene.clone()
                });
            viewer
                .requests
                .write_batch(scene.map(|scene| Request::Relabel(scene.into())));
        }
    });
}
