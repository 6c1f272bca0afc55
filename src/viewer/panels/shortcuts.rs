//! The keyboard, and the sheet that lists it.

use bevy_egui::egui::{self, Event, Key, KeyboardShortcut, Modifiers};

use super::common::{ViewerAccess, bold, widgets};
use super::dialogs::{files, list_import};
use super::playback_bar::{PlaybackCommand, run_command};
use super::sidebars::start_page;
use super::toolbar;
use crate::export::Format;
use crate::viewer::camera::ViewPreset;
use crate::viewer::document::{PendingQuestion, Request};
use crate::viewer::editing::BoxAction;
use crate::viewer::state::Notice;

type Shortcut = (Modifiers, Key, &'static str, fn(&mut ViewerAccess));

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// One with Shift stands before the same without, which would match it too.
const SHORTCUTS: &[Shortcut] = &[
    (CTRL, Key::N, "New load", start_page::new_load),
    (CTRL, Key::O, "Open", |viewer| viewer.panels.files.open()),
    (CTRL_SHIFT, Key::S, "Save as", |viewer| {
        files::save_as(viewer, None)
    }),
    (CTRL, Key::S, "Save", |viewer| files::save(viewer, None)),
    (CTRL, Key::P, "Load sheet", |viewer| {
        files::export(viewer, Format::Pdf)
    }),
    (CTRL_SHIFT, Key::Z, "Redo", |viewer| {
        _ = viewer.requests.write(Request::Redo)
    }),
    (CTRL, Key::Y, "Redo", |viewer| {
        _ = viewer.requests.write(Request::Redo)
    }),
    (CTRL, Key::Z, "Undo", |viewer| {
        _ = viewer.requests.write(Request::Undo)
    }),
    (CTRL, Key::E, "Edit the cargo", toolbar::toggle_editor),
    (CTRL, Key::Enter, "Pack again", |viewer| {
        viewer.change_scene(|_| {})
    }),
    (CTRL, Key::Q, "Quit", |viewer| {
        _ = viewer.requests.write(Request::Quit)
    }),
    (PLAIN, Key::F1, "This sheet", |viewer| {
        viewer.panels.shows_shortcuts ^= true
    }),
    (PLAIN, Key::Space, "Play or pause", |viewer| {
        run_command(viewer, PlaybackCommand::Toggle)
    }),
    (PLAIN, Key::ArrowLeft, "One step back", |viewer| {
        run_command(viewer, PlaybackCommand::Back)
    }),
    (PLAIN, Key::ArrowRight, "One step on", |viewer| {
        run_command(viewer, PlaybackCommand::Forward)
    }),
    (PLAIN, Key::Home, "To the start", |viewer| {
        run_command(viewer, PlaybackCommand::Start)
    }),
    (PLAIN, Key::End, "To the end", |viewer| {
        run_command(viewer, PlaybackCommand::End)
    }),
    (PLAIN, Key::Num1, "3D view", |viewer| {
        viewer.viewport.choose_view(ViewPreset::Perspective)
    }),
    (PLAIN, Key::Num2, "Top view", |viewer| {
        viewer.viewport.choose_view(ViewPreset::Top)
    }),
    (PLAIN, Key::Num3, "Side view", |viewer| {
        viewer.viewport.choose_view(ViewPreset::Side)
    }),
    (PLAIN, Key::Num4, "Door view", |viewer| {
        viewer.viewport.choose_view(ViewPreset::Door)
    }),
    (PLAIN, Key::R, "Turn the box", |viewer| {
        _ = viewer.box_actions.write(BoxAction::Turn)
    }),
    (PLAIN, Key::T, "Tip the box", |viewer| {
        _ = viewer.box_actions.write(BoxAction::Tip)
    }),
    (PLAIN, Key::P, "Pin or unpin", |viewer| {
        _ = viewer.box_actions.write(BoxAction::Pin)
    }),
    (PLAIN, Key::Delete, "Take the box out", |viewer| {
        _ = viewer.box_actions.write(BoxAction::Remove)
    }),
    (PLAIN, Key::Escape, "Let go, close", |viewer| {
        viewer.box_actions.write(BoxAction::Cancel);
        (*viewer.notice, viewer.panels.shows_shortcuts) = (Notice::None, false);
        (
            viewer.panels.what_if.is_open,
            viewer.panels.record_window.is_open,
        ) = (false, false);
    }),
];

const POINTER: [(&str, &str); 6] = [
    ("Ctrl+V", "Paste a cargo list"),
    ("Drag", "Orbit"),
    ("Right drag", "Pan"),
    ("Wheel", "Zoom"),
    ("Click, then drag", "Move a box"),
    ("Click a cargo row", "Hide, isolate, count"),
];

/// Call before the panels are drawn, while a field that is being typed in still has the keyboard.
pub fn listen(context: &egui::Context, viewer: &mut ViewerAccess) {
    if context.egui_wants_keyboard_input()
        || viewer.panels.files.is_open()
        || !matches!(*viewer.question, PendingQuestion::None)
    {
        return;
    }
    for &(modifiers, key, _, action) in SHORTCUTS {
        if context.input_mut(|input| input.consume_key(modifiers, key)) {
            let closes_only_the_menu = key == Key::Escape && egui::Popup::is_any_open(context);
            egui::Popup::close_all(context);
            if !closes_only_the_menu {
                action(viewer);
            }
        }
    }
    let pasted = context.input(|input| {
        let is_paste = input.modifiers.command && input.key_pressed(Key::V);
        input
            .events
            .iter()
            .find_map(|event| {
                if let Event::Paste(text) = event {
                    Some(Some(text.clone()))
                } else {
                    None
                }
            })
            .or(is_paste.then_some(None))
    });
    pasted.into_iter().for_each(|text| match text {
        Some(text) => list_import::paste_text(viewer, &text),
        None => list_import::paste_clipboard(viewer),
    });
}

pub fn draw_help(context: &egui::Context, viewer: &mut ViewerAccess) {
    widgets::window("Shortcuts")
        .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0])
        .open(&mut viewer.panels.shows_shortcuts)
        .show(context, |ui| {
            let keys = SHORTCUTS.iter().map(|&(modifiers, key, meaning, _)| {
                (
                    context.format_shortcut(&KeyboardShortcut::new(modifiers, key)),
                    meaning,
                )
            });
            let lines: Vec<_> = keys
                .chain(POINTER.map(|(gesture, meaning)| (gesture.into(), meaning)))
                .collect();
            let (left, right) = lines.split_at(lines.len() / 2);
            egui::Grid::new("shortcuts")
                .striped(true)
                .min_row_height(20.0)
                .spacing([22.0, 2.0])
                .show(ui, |ui| {
                    for pair in left.iter().zip(right) {
                        for (keys, meaning) in [pair.0, pair.1] {
                            ui.label(egui::RichText::new(keys).font(bold(12.5)));
                            ui.label(*meaning);
                        }
                        ui.end_row();
                    }
                });
        });
}
