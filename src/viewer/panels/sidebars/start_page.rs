//! The start page: a new load, recent files, and the built-in scenes with their pictures.

use std::sync::Arc;

use bevy_egui::egui::epaint::RectShape;
use bevy_egui::egui::{
    self, Color32, FontId, Rect, Sense, Stroke, TextureHandle, Ui, Vec2, pos2, vec2,
};

use crate::import::{Content, Options, gallery};
use crate::model::{LengthUnit, Load, Problem, Scene, Units, printable};
use crate::viewer::document::Request;
use crate::viewer::panels::common::style::CONTROL_RADIUS;
use crate::viewer::panels::common::{EditorTab, GalleryCard, SidebarTab, ViewerAccess, widgets};
use crate::viewer::panels::dialogs::list_import;

/// Two cards fit across the sidebar, each with room for two lines of title.
const CARD_SIZE: Vec2 = vec2(108.0, 94.0);
const PICTURE_HEIGHT: f32 = 59.0;
/// From the picture's bottom left corner.
const TITLE_OFFSET: Vec2 = vec2(1.0, 3.0);
const TITLE_TEXT_SIZE: f32 = 11.0;

/// Starts on an empty load, with the editor open to fill it in.
pub fn new_load(viewer: &mut ViewerAccess) {
    let spaces = Vec::from_iter(list_import::default_space());
    let problem = Problem::Load(Load::new(spaces, Vec::new()));
    let units = Units {
        length: LengthUnit::Cm,
        ..Units::default()
    };
    let scene = Scene::new("New load", units, problem);
    viewer.request(Request::New(Arc::new(scene), None, Box::default()));
    viewer.panels.editor = Some(EditorTab::Cargo);
    viewer.panels.sidebar = Some(SidebarTab::Cargo);
}

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    ui.horizontal(|ui| {
        if widgets::primary_button(ui, "New load").clicked() {
            new_load(viewer);
        }
        if ui.button("Paste a list").clicked() {
            list_import::paste_clipboard(viewer);
        }
    });
    if viewer.panels.gallery.is_empty() {
        viewer.panels.gallery = load_gallery(ui.ctx());
    }
    egui::ScrollArea::vertical().show(ui, |ui| {
        recent_files(ui, viewer);
        examples(ui, viewer);
    });
}

fn recent_files(ui: &mut Ui, viewer: &mut ViewerAccess) {
    if !viewer.app_data.recent.is_empty() {
        widgets::section(ui, "Recent");
    }
    for path in &viewer.app_data.recent {
        let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
        let button = ui.add(egui::Button::selectable(false, name).truncate());
        if button.on_hover_text(path.display().to_string()).clicked() {
            viewer.requests.write(Request::open(path));
            // The sidebar turns to the cargo only if the file opens.
            viewer.panels.sidebar = None;
        }
    }
}

fn examples(ui: &mut Ui, viewer: &mut ViewerAccess) {
    widgets::section(ui, "Examples");
    ui.horizontal_wrapped(|ui| {
        for (index, card) in viewer.panels.gallery.iter().enumerate() {
            if card_button(ui, card).clicked() {
                let request = Request::Gallery(index, Box::default());
                viewer.requests.write(request);
            }
        }
    });
}

fn card_button(ui: &mut Ui, card: &GalleryCard) -> egui::Response {
    let (area, response) = ui.allocate_exact_size(CARD_SIZE, Sense::CLICK);
    let frame = area.with_max_y(area.min.y + PICTURE_HEIGHT);
    let painter = ui.painter();
    if let Some(picture) = &card.picture {
        let whole_texture = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        let shape = RectShape::filled(frame, CONTROL_RADIUS, Color32::WHITE);
        painter.add(shape.with_texture(picture.id(), whole_texture));
    }
    if response.hovered() {
        let outline = Stroke::new(2.0, ui.visuals().hyperlink_color);
        painter.rect_stroke(frame, CONTROL_RADIUS, outline, egui::StrokeKind::Inside);
    }
    let ink = ui.visuals().text_color();
    let font = FontId::proportional(TITLE_TEXT_SIZE);
    let title = painter.layout(card.title.clone(), font, ink, CARD_SIZE.x);
    painter.galley(frame.left_bottom() + TITLE_OFFSET, title, ink);
    response
}

fn load_gallery(context: &egui::Context) -> Vec<GalleryCard> {
    gallery::ENTRIES
        .iter()
        .map(|entry| GalleryCard {
            title: read_title(entry),
            picture: load_picture(context, entry),
        })
        .collect()
}

fn read_title(entry: &gallery::Entry) -> String {
    match entry.open(&Options::default()).map(|opened| opened.content) {
        Ok(Content::Scene(scene)) => scene.title,
        _ => entry.name.into(),
    }
}

fn load_picture(context: &egui::Context, entry: &gallery::Entry) -> Option<TextureHandle> {
    let pixels = resvg::tiny_skia::Pixmap::decode_png(entry.picture).ok()?;
    let size = [pixels.width() as usize, pixels.height() as usize];
    let image = egui::ColorImage::from_rgba_premultiplied(size, pixels.data());
    Some(context.load_texture(entry.name, image, egui::TextureOptions::LINEAR))
}
