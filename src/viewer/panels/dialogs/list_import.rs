//! The preview of a cargo list, where its columns and units are corrected and its space is chosen.

use std::path::PathBuf;
use std::sync::Arc;

use bevy_egui::egui::{self, RichText, Ui};

use crate::import::list::{ColumnChoice, Decimal, Field, Header, List, Table, letters};
use crate::import::{self, Note, Options, SpaceOption, presets};
use crate::model::{Item, ItemId, LengthUnit, Scene, WeightUnit, sentence, shortened};
use crate::viewer::document::{PendingQuestion, Request};
use crate::viewer::panels::common::{ListPreview, ViewerAccess, bold, widgets};
use crate::viewer::state::Notice;

const SAMPLE_ROWS: usize = 6;

/// Takes the text given, or else the clipboard's.
pub fn paste(viewer: &mut ViewerAccess, text: Option<String>) {
    let text = text
        .or_else(|| viewer.clipboard.get_text())
        .filter(|text| !text.trim().is_empty());
    match text.map(|text| {
        List::from_text(
            "Pasted list",
            &import::with_plain_line_ends(&text),
            &Options::default(),
        )
    }) {
        Some(Ok(list)) => {
            *viewer.question = PendingQuestion::List(Arc::new(list), None, Box::default())
        }
        Some(Err(error)) => *viewer.notice = Notice::error(error),
        None => {
            *viewer.notice = Notice::Note(
                "Copy the rows of a cargo list, with their headers, and paste again.".into(),
            )
        }
    }
}

pub fn draw(
    context: &egui::Context,
    viewer: &mut ViewerAccess,
    list: &Arc<List>,
    file: &Option<PathBuf>,
    given: &Options,
) {
    let mut options = given.clone();
    if options.spaces.is_empty() {
        options.spaces.extend(
            presets::find("eu-semi")
                .map(|preset| SpaceOption::Preset(Box::new(preset.space.clone()))),
        );
    }
    let is_current =
        |preview: &ListPreview| Arc::ptr_eq(&preview.of.0, list) && preview.of.1 == options;
    let preview = viewer
        .panels
        .list_preview
        .take()
        .filter(is_current)
        .unwrap_or_else(|| {
            let opening = |(table, header): (&Table, Header)| {
                (
                    Table {
                        rows: table.rows[header.rows.end..]
                            .iter()
                            .take(SAMPLE_ROWS)
                            .cloned()
                            .collect(),
                        ..table.clone()
                    },
                    header,
                )
            };
            ListPreview {
                had_menu: false,
                of: (list.clone(), options.clone()),
                header: list.chosen(&options).ok().map(opening),
                reading: list.scene(&options),
            }
        });
    let mut is_done = false;
    widgets::modal(context, "list").show(context, |ui| {
        let columns_shown = preview
            .header
            .as_ref()
            .map_or(0, |(_, header)| header.columns.len());
        ui.set_width((105.0 * columns_shown as f32).clamp(620.0, 860.0));
        widgets::heading(ui, &list.title);
        preview.header.iter().for_each(|(table, header)| {
            _ = egui::ScrollArea::horizontal()
                .show(ui, |ui| columns(ui, table, header, &mut options))
        });
        ui.horizontal(|ui| units(ui, list, &mut options));
        egui::ScrollArea::vertical()
            .id_salt("notes")
            .max_height(150.0)
            .show(ui, |ui| match &preview.reading {
                Ok((_, notes)) => notes.iter().for_each(|note| match note {
                    Note::Fact(fact) => widgets::faint_label(ui, fact),
                    Note::Warning(_) => {
                        _ = ui.colored_label(
                            ui.visuals().warn_fg_color,
                            for_the_window(&note.to_string()),
                        )
                    }
                }),
                Err(error) => {
                    _ = ui.colored_label(
                        ui.visuals().error_fg_color,
                        for_the_window(&error.to_string()),
                    )
                }
            });
        ui.separator();
        ui.horizontal(|ui| {
            is_done = conclude(
                ui,
                viewer,
                preview.reading.as_ref().ok().map(|(scene, _)| scene),
                file,
                &mut options,
            )
        });
    });
    if is_done || (!preview.had_menu && context.input(|input| input.key_pressed(egui::Key::Escape)))
    {
        (*viewer.question, viewer.panels.shows_start_page) = (PendingQuestion::None, Some(false));
    } else {
        if options != *given {
            *viewer.question = PendingQuestion::List(list.clone(), file.clone(), Box::new(options));
        }
        viewer.panels.list_preview = Some(ListPreview {
            had_menu: egui::Popup::is_any_open(context),
            ..preview
        });
    }
}

/// A message with its advice on options replaced by a pointer to the drop-down lists that do the same.
fn for_the_window(message: &str) -> String {
    let line = |line: &str| {
        Vec::from_iter(line.split("; ").filter(|clause| !clause.contains(" --"))).join("; ")
    };
    let lines =
        Vec::from_iter(message.lines().map(line).filter(|line| !line.is_empty())).join("\n");
    let advice = if message.contains(" --") {
        ". Settle it in the drop-down lists above."
    } else {
        "."
    };
    sentence(lines.trim_end_matches('.')) + advice
}

fn columns(ui: &mut Ui, table: &Table, header: &Header, options: &mut Options) {
    egui::Grid::new("columns")
        .striped(true)
        .min_row_height(18.0)
        .show(ui, |ui| {
            for (index, column) in header.columns.iter().enumerate() {
                let fields = Field::ALL.iter().map(|&field| (field, field.word().into()));
                if let Some(field) =
                    widgets::drop_down(ui, &letters(index), column.field.word(), fields)
                {
                    options.columns.retain(|choice| {
                        header.named(&choice.1) != Some(index)
                            && (choice.0 != field || field == Field::Ignore)
                    });
                    options
                        .columns
                        .push(ColumnChoice(field, format!("${}", letters(index))));
                }
            }
            ui.end_row();
            header.columns.iter().for_each(|column| {
                _ = ui.label(RichText::new(shortened(&column.header, 22)).font(bold(12.0)))
            });
            ui.end_row();
            for row in &table.rows {
                for (index, column) in header.columns.iter().enumerate() {
                    let text = RichText::new(shortened(&row.cell(index).text(), 22));
                    ui.label(if column.field == Field::Ignore {
                        text.weak()
                    } else {
                        text
                    });
                }
                ui.end_row();
            }
        });
}

fn units(ui: &mut Ui, list: &List, options: &mut Options) {
    fn or_own<T: Copy>(all: &[T]) -> Vec<Option<T>> {
        [None]
            .into_iter()
            .chain(all.iter().copied().map(Some))
            .collect()
    }
    let before = (options.unit, options.weight_unit);
    widgets::labelled_drop_down(
        ui,
        "Lengths",
        &mut options.unit,
        &or_own(LengthUnit::ALL),
        |unit| unit.map_or("as it says", LengthUnit::word).into(),
    );
    widgets::labelled_drop_down(
        ui,
        "Weights",
        &mut options.weight_unit,
        &or_own(WeightUnit::ALL),
        |unit| unit.map_or("as it says", WeightUnit::word).into(),
    );
    widgets::labelled_drop_down(
        ui,
        "Decimal mark",
        &mut options.decimal,
        &or_own(Decimal::ALL),
        |mark| mark.map_or("as it shows", Decimal::word).into(),
    );
    options.overrules_units |= before != (options.unit, options.weight_unit);
    if list.tables.len() > 1 {
        ui.weak("Sheet");
        let sheets = list
            .tables
            .iter()
            .filter_map(|table| table.sheet.clone())
            .map(|name| (name.clone(), name));
        options.sheet = widgets::drop_down(
            ui,
            "sheet",
            options.sheet.as_deref().unwrap_or("the likeliest"),
            sheets,
        )
        .or(options.sheet.take());
    }
}

/// Says whether the preview is done with.
fn conclude(
    ui: &mut Ui,
    viewer: &mut ViewerAccess,
    scene: Option<&Scene>,
    file: &Option<PathBuf>,
    options: &mut Options,
) -> bool {
    ui.weak("Load it into");
    let current = if let [SpaceOption::Preset(space)] = &options.spaces[..] {
        presets::title_of(space)
    } else {
        "the spaces given"
    };
    if let Some(space) = widgets::drop_down(
        ui,
        "into",
        current,
        presets::all()
            .iter()
            .map(|preset| (&preset.space, preset.title.clone())),
    ) {
        options.spaces = vec![SpaceOption::Preset(Box::new(space.clone()))];
    }
    if let Some(mut scene) = scene.cloned() {
        if widgets::primary_button(ui, "Import").clicked()
            || ui.input(|input| input.key_pressed(egui::Key::Enter))
        {
            match options.apply(&mut scene) {
                Ok(()) => {
                    _ = viewer
                        .requests
                        .write(Request::New(Arc::new(scene), file.clone()))
                }
                Err(error) => *viewer.notice = Notice::error(error),
            }
            return true;
        }
        if viewer
            .document
            .scene
            .as_ref()
            .is_some_and(|own| own.problem.as_load().is_some())
            && ui.button("Add to the current load").clicked()
        {
            viewer.edit_load(|load| {
                for (row, mut cargo) in scene
                    .problem
                    .as_load()
                    .into_iter()
                    .flat_map(|load| load.cargo.clone())
                    .enumerate()
                {
                    if cargo.item.colour == Item::generated(ItemId(row), 1).colour {
                        cargo.item.colour = Item::generated(ItemId(load.cargo.len()), 1).colour;
                    }
                    load.cargo.push(cargo);
                }
            });
            return true;
        }
    }
    ui.button("Cancel").clicked()
}
