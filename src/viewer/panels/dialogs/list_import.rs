//! The preview of a cargo list, where its columns and units are corrected and its space is chosen.

use std::path::Path;
use std::sync::Arc;

use bevy_egui::egui::{self, Key, Ui};

use super::list_options;
use crate::import::list::{List, Table};
use crate::import::{self, Equipment, Note, Options, SpaceOption};
use crate::model::{Cargo, Colour, Item, ItemId, Load, Scene, Space, capitalised};
use crate::viewer::document::{PendingQuestion, Request};
use crate::viewer::panels::common::{ListPreview, ListSample, ViewerAccess, widgets};
use crate::viewer::state::Notice;

/// Enough rows to tell what each column holds.
const SAMPLE_ROWS: usize = 6;
// The dialog widens with the list, from what its menus need to what a small window has room for.
const WIDTH_PER_COLUMN: f32 = 105.0;
const MIN_WIDTH: f32 = 620.0;
const MAX_WIDTH: f32 = 860.0;
/// Longer notes scroll.
const MAX_NOTES_HEIGHT: f32 = 150.0;
/// How an import's message begins the name of a command-line option.
const OPTION_MARK: &str = " --";

/// The space that a list or a new load starts with: a European semi-trailer.
pub fn default_space() -> Option<Space> {
    let built_in = Equipment::default();
    Some(built_in.find("eu-semi").ok()?.space.clone())
}

/// Previews the clipboard's text as a cargo list.
pub fn paste_clipboard(viewer: &mut ViewerAccess) {
    let text = viewer.clipboard.get_text().unwrap_or_default();
    paste_text(viewer, &text);
}

/// Previews `text` as a cargo list.
pub fn paste_text(viewer: &mut ViewerAccess, text: &str) {
    if text.trim().is_empty() {
        let advice = "Copy the rows of a cargo list, with their headers, and paste again.";
        *viewer.notice = Notice::Note(advice.into());
        return;
    }
    let text = import::with_plain_line_ends(text);
    match List::from_text("Pasted list", &text, &Options::default()) {
        Ok(list) => *viewer.question = PendingQuestion::List(Arc::new(list), None, Box::default()),
        Err(error) => *viewer.notice = Notice::error(error),
    }
}

/// Shows the list as read with the `given` options. A change to them goes back into the pending question.
pub fn draw(
    context: &egui::Context,
    viewer: &mut ViewerAccess,
    list: &Arc<List>,
    file: Option<&Path>,
    given: &Options,
) {
    let mut options = given.clone();
    options.equipment = viewer.offered.equipment.clone();
    if options.spaces.is_empty()
        && let Some(space) = default_space()
    {
        options.spaces.push(SpaceOption::Preset(Box::new(space)));
    }
    let mut preview = match viewer.panels.list_preview.take() {
        Some(kept) if Arc::ptr_eq(&kept.list, list) && kept.options == options => kept,
        _ => read_list(list, &options),
    };
    let modal = widgets::modal(context, "list").show(context, |ui| {
        show_reading(ui, &preview, &mut options);
        ui.separator();
        let bottom_row = ui.horizontal(|ui| {
            list_options::space_menu(ui, &mut options);
            closing_buttons(ui, viewer, &preview, file, &options)
        });
        bottom_row.inner
    });
    let is_escaped = !preview.had_menu && context.input(|input| input.key_pressed(Key::Escape));
    if modal.inner || is_escaped {
        *viewer.question = PendingQuestion::None;
        return;
    }
    if options != *given {
        let file = file.map(Into::into);
        *viewer.question = PendingQuestion::List(list.clone(), file, Box::new(options));
    }
    preview.had_menu = egui::Popup::is_any_open(context);
    viewer.panels.list_preview = Some(preview);
}

fn read_list(list: &Arc<List>, options: &Options) -> ListPreview {
    ListPreview {
        list: list.clone(),
        options: options.clone(),
        sample: sample_of(list, options),
        reading: list.scene(options),
        had_menu: false,
    }
}

fn sample_of(list: &List, options: &Options) -> Option<ListSample> {
    let (table, header) = list.chosen(options).ok()?;
    let body = &table.rows[header.rows.end..];
    let table = Table {
        rows: body.iter().take(SAMPLE_ROWS).cloned().collect(),
        ..table.clone()
    };
    Some(ListSample { header, table })
}

/// All of the dialog but its bottom row.
fn show_reading(ui: &mut Ui, preview: &ListPreview, options: &mut Options) {
    let sample = preview.sample.as_ref();
    let columns = sample.map_or(0, |sample| sample.header.columns.len());
    ui.set_width((WIDTH_PER_COLUMN * columns as f32).clamp(MIN_WIDTH, MAX_WIDTH));
    widgets::heading(ui, &preview.list.title);
    if let Some(sample) = sample {
        egui::ScrollArea::horizontal().show(ui, |ui| {
            list_options::sample_table(ui, sample, options);
        });
    }
    ui.horizontal(|ui| {
        list_options::number_menus(ui, options);
        if preview.list.tables.len() > 1 {
            list_options::sheet_menu(ui, &preview.list, options);
        }
    });
    ui.checkbox(
        &mut options.skips_bad_rows,
        "Leave out the rows that cannot be read",
    );
    egui::ScrollArea::vertical()
        .id_salt("notes")
        .max_height(MAX_NOTES_HEIGHT)
        .show(ui, |ui| notes_or_error(ui, preview));
}

fn notes_or_error(ui: &mut Ui, preview: &ListPreview) {
    match &preview.reading {
        Ok((_, notes)) => {
            for note in notes {
                note_label(ui, note);
            }
        }
        Err(error) => {
            let text = without_option_advice(&error.to_string());
            ui.colored_label(ui.visuals().error_fg_color, text);
        }
    }
}

fn note_label(ui: &mut Ui, note: &Note) {
    match note {
        Note::Fact(fact) => widgets::faint_label(ui, fact),
        Note::Warning(_) => {
            let text = without_option_advice(&note.to_string());
            ui.colored_label(ui.visuals().warn_fg_color, text);
        }
    }
}

/// Replaces a message's advice on command-line options by a pointer to the controls that do the same.
fn without_option_advice(message: &str) -> String {
    let mut lines = Vec::new();
    for line in message.lines() {
        let clauses: Vec<_> = line
            .split("; ")
            .filter(|clause| !clause.contains(OPTION_MARK))
            .collect();
        let kept = clauses.join("; ");
        if !kept.is_empty() {
            lines.push(kept);
        }
    }
    let ending = if message.contains(OPTION_MARK) {
        ". Settle it with the choices above."
    } else {
        "."
    };
    capitalised(lines.join("\n").trim_end_matches('.')) + ending
}

/// Import, Add and Cancel, of which the first two need a list that reads. Says whether one was used.
fn closing_buttons(
    ui: &mut Ui,
    viewer: &mut ViewerAccess,
    preview: &ListPreview,
    file: Option<&Path>,
    options: &Options,
) -> bool {
    if let Ok((scene, _)) = &preview.reading {
        let import = widgets::primary_button(ui, "Import");
        if import.clicked() || ui.input(|input| input.key_pressed(Key::Enter)) {
            import_as_new(viewer, scene.clone(), file, options);
            return true;
        }
        let current = viewer.document.scene.as_ref();
        let has_load = current.is_some_and(|current| current.problem.as_load().is_some());
        if has_load && ui.button("Add to the current load").clicked() {
            if let Some(listed) = scene.problem.as_load() {
                viewer.edit_load(|load| append_cargo(load, &listed.cargo));
            }
            return true;
        }
    } else {
        ui.add_enabled(false, egui::Button::new("Import"));
    }
    ui.button("Cancel").clicked()
}

fn import_as_new(
    viewer: &mut ViewerAccess,
    mut scene: Scene,
    file: Option<&Path>,
    options: &Options,
) {
    match options.apply(&mut scene) {
        Ok(()) => viewer.request(Request::New(
            Arc::new(scene),
            file.map(Into::into),
            Box::new(options.clone()),
        )),
        Err(error) => *viewer.notice = Notice::error(error),
    }
}

/// A row with no colour of its own gets that of its new place, so as not to repeat the load's colours.
fn append_cargo(load: &mut Load, rows: &[Cargo]) {
    for (row, mut cargo) in rows.iter().cloned().enumerate() {
        if cargo.item.colour == default_colour(row) {
            cargo.item.colour = default_colour(load.cargo.len());
        }
        load.cargo.push(cargo);
    }
}

fn default_colour(row: usize) -> Colour {
    Item::generated(ItemId(row), 1).colour
}
