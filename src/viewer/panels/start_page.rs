//! The start page: the user's own list, recent files, and the built-in scenes with their pictures.

use std::sync::Arc;

use bevy::prelude::{MessageReader, ResMut};
use bevy_egui::egui::epaint::RectShape;
use bevy_egui::egui::{
    self, Color32, FontId, Rect, RichText, Sense, Stroke, TextureHandle, Ui, Vec2, pos2, vec2,
};

use crate::import::{Content, Options, gallery};
use crate::model::{LengthUnit, Load, Problem, Scene, Units, shortened};
use crate::viewer::document::Request;
use crate::viewer::editing::floor_plan;
use crate::viewer::panels::common::style::{BODY_TEXT, CONTROL_RADIUS};
use crate::viewer::panels::common::{
    EditorTab, GalleryCard, PanelState, Tool, ViewerAccess, bold, widgets,
};
use crate::viewer::panels::dialogs::list_import;

// Sizes are in egui's points.
/// Five cards fit across the window as it first opens, each with a line of title.
const CARD_SIZE: Vec2 = vec2(220.0, 146.0);
const CARD_GAP: Vec2 = vec2(14.0, 8.0);
const PICTURE_HEIGHT: f32 = 124.0;
/// From the picture's bottom left corner.
const TITLE_OFFSET: Vec2 = vec2(1.0, 4.0);
const HEADLINE_SIZE: f32 = 22.0;
const MAX_RECENT: usize = 6;
const MAX_NAME_CHARS: usize = 28;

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
}

/// Starts on a proposed layout, with the Layout tool open to change it.
fn new_warehouse(viewer: &mut ViewerAccess) {
    let scene = floor_plan::new_warehouse();
    viewer.request(Request::New(Arc::new(scene), None, Box::default()));
    viewer.panels.layout = Default::default();
    viewer.panels.tool = Some(Tool::Layout);
}

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    if viewer.panels.gallery.is_empty() {
        viewer.panels.gallery = load_gallery(ui.ctx());
    }
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.label(RichText::new("Plan a load").font(bold(HEADLINE_SIZE)));
        ui.horizontal_wrapped(|ui| {
            own_work_buttons(ui, viewer);
            recent_files(ui, viewer);
        });
        ui.weak("A list is a spreadsheet with a row for each kind of cargo: its name, sizes, weight and quantity.");
        examples(ui, viewer);
    });
}

fn own_work_buttons(ui: &mut Ui, viewer: &mut ViewerAccess) {
    if widgets::primary_button(ui, "Open your list…").clicked() {
        viewer.panels.files.open();
    }
    if ui.button("Paste a list").clicked() {
        list_import::paste_clipboard(viewer);
    }
    if ui.button("Type a new load").clicked() {
        new_load(viewer);
    }
    if ui.button("New warehouse").clicked() {
        new_warehouse(viewer);
    }
    if viewer.document.scene.is_some() && ui.button("Back to the load").clicked() {
        viewer.panels.shows_start = false;
    }
}

fn recent_files(ui: &mut Ui, viewer: &mut ViewerAccess) {
    if !viewer.app_data.recent.is_empty() {
        ui.separator();
        ui.weak("Recent");
    }
    for path in viewer.app_data.recent.iter().take(MAX_RECENT) {
        let name = shortened(
            &path.file_name().unwrap_or_default().to_string_lossy(),
            MAX_NAME_CHARS,
        );
        let button = ui.add(egui::Button::selectable(false, name));
        if button.on_hover_text(path.display().to_string()).clicked() {
            viewer.requests.write(Request::open(path));
        }
    }
}

fn examples(ui: &mut Ui, viewer: &mut ViewerAccess) {
    widgets::section(ui, "Or explore an example");
    ui.spacing_mut().item_spacing = CARD_GAP;
    ui.horizontal_wrapped(|ui| {
        for (index, card) in viewer.panels.gallery.iter().enumerate() {
            if card_button(ui, card).clicked() {
                let request =
                    Request::Gallery(index, Box::new(viewer.panels.example_options.clone()));
                viewer.requests.write(request);
            }
        }
    });
}

/// The start page gives way to whatever is opened, in whichever way.
pub fn leave_when_opened(mut requests: MessageReader<Request>, mut panels: ResMut<PanelState>) {
    for request in requests.read() {
        if matches!(
            request,
            Request::Open(..) | Request::Gallery(..) | Request::New(..) | Request::Recover(_)
        ) {
            panels.shows_start = false;
        }
    }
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
    let line = area
        .with_min_y(frame.max.y + TITLE_OFFSET.y)
        .with_min_x(area.min.x + TITLE_OFFSET.x);
    widgets::paint_line(ui, line, &card.title, FontId::proportional(BODY_TEXT), ink);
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
