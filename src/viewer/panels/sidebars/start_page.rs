//! The start page: a new load, recent files, and the built-in scenes with their pictures.

use std::sync::Arc;

use bevy_egui::egui::{self, Color32, Rect, Sense, TextureHandle, Ui, pos2, vec2};

use crate::import::{Content, gallery, presets};
use crate::model::{LengthUnit, Load, Problem, Scene, Units, printable};
use crate::viewer::document::Request;
use crate::viewer::panels::common::{EditorTab, ViewerAccess, widgets};
use crate::viewer::panels::dialogs::list_import;

const CARD: egui::Vec2 = vec2(108.0, 94.0);
const PICTURE_HEIGHT: f32 = 59.0;

pub fn new_load(viewer: &mut ViewerAccess) {
    let spaces = presets::find("eu-semi")
        .into_iter()
        .map(|preset| preset.space.clone())
        .collect();
    let units = Units {
        length: LengthUnit::Cm,
        ..Units::default()
    };
    viewer.requests.write(Request::New(
        Arc::new(Scene::new(
            "New load",
            units,
            Problem::Load(Load::new(spaces, Vec::new())),
        )),
        None,
    ));
    (viewer.panels.editor, viewer.panels.shows_start_page) = (Some(EditorTab::Cargo), Some(false));
}

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    ui.horizontal(|ui| {
        if widgets::primary_button(ui, "New load").clicked() {
            new_load(viewer);
        }
        if ui.button("Paste a list").clicked() {
            list_import::paste(viewer, None);
        }
    });
    if viewer.panels.gallery.0.is_empty() {
        viewer.panels.gallery.0 = gallery::ENTRIES
            .iter()
            .map(|entry| (title(entry), picture(ui.ctx(), entry)))
            .collect();
    }
    egui::ScrollArea::vertical().show(ui, |ui| {
        if !viewer.app_data.recent.is_empty() {
            widgets::section(ui, "Recent");
        }
        for path in &viewer.app_data.recent {
            let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
            if ui
                .add(egui::Button::selectable(false, name).truncate())
                .on_hover_text(path.display().to_string())
                .clicked()
            {
                viewer.requests.write(Request::open(path));
                viewer.panels.shows_start_page = None;
            }
        }
        widgets::section(ui, "Examples");
        ui.horizontal_wrapped(|ui| {
            for (index, (title, picture)) in viewer.panels.gallery.0.iter().enumerate() {
                if card(ui, title, picture.as_ref()).clicked() {
                    viewer
                        .requests
                        .write(Request::Gallery(index, Box::default()));
                }
            }
        });
    });
}

fn card(ui: &mut Ui, title: &str, picture: Option<&TextureHandle>) -> egui::Response {
    let (area, response) = ui.allocate_exact_size(CARD, Sense::CLICK);
    let (frame, painter) = (area.with_max_y(area.min.y + PICTURE_HEIGHT), ui.painter());
    let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
    picture.into_iter().for_each(|picture| {
        _ = painter.add(
            egui::epaint::RectShape::filled(frame, 6.0, Color32::WHITE)
                .with_texture(picture.id(), whole),
        )
    });
    if response.hovered() {
        painter.rect_stroke(
            frame,
            6.0,
            (2.0, ui.visuals().hyperlink_color),
            egui::StrokeKind::Inside,
        );
    }
    let ink = ui.visuals().text_color();
    painter.galley(
        frame.left_bottom() + vec2(1.0, 3.0),
        painter.layout(title.into(), egui::FontId::proportional(11.0), ink, CARD.x),
        ink,
    );
    response
}

fn title(entry: &gallery::Entry) -> String {
    match entry.open(&Default::default()).map(|opened| opened.content) {
        Ok(Content::Scene(scene)) => scene.title,
        _ => entry.name.into(),
    }
}

fn picture(context: &egui::Context, entry: &gallery::Entry) -> Option<TextureHandle> {
    let pixels = resvg::tiny_skia::Pixmap::decode_png(entry.picture).ok()?;
    let image = egui::ColorImage::from_rgba_premultiplied(
        [pixels.width() as usize, pixels.height() as usize],
        pixels.data(),
    );
    Some(context.load_texture(entry.name, image, egui::TextureOptions::LINEAR))
}
