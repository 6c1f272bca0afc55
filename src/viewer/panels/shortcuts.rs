//! The keyboard, and the sheet that lists it.

use bevy_egui::egui::{self, Event, Key, KeyboardShortcut, Modifiers};

use super::transport::{Control, operate};
use super::{Desk, files, gallery, list_import, toolbar, widgets};
use crate::export::Format;
use crate::viewer::document::{Asking, Notice, Request};
use crate::viewer::editing::Handling;
use crate::viewer::framing::View;

type Shortcut = (Modifiers, Key, &'static str, fn(&mut Desk));

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// One with Shift stands before the same without, which would match it too.
const SHORTCUTS: &[Shortcut] = &[
    (CTRL, Key::N, "New load", gallery::new_load),
    (CTRL, Key::O, "Open", |desk| desk.panels.files.open()),
    (CTRL_SHIFT, Key::S, "Save as", |desk| {
        files::save(desk, true, None)
    }),
    (CTRL, Key::S, "Save", |desk| files::save(desk, false, None)),
    (CTRL, Key::P, "Load sheet", |desk| {
        files::export(desk, Format::Pdf)
    }),
    (CTRL_SHIFT, Key::Z, "Redo", |desk| {
        _ = desk.requests.write(Request::Redo)
    }),
    (CTRL, Key::Y, "Redo", |desk| {
        _ = desk.requests.write(Request::Redo)
    }),
    (CTRL, Key::Z, "Undo", |desk| {
        _ = desk.requests.write(Request::Undo)
    }),
    (CTRL, Key::E, "Edit the cargo", toolbar::toggle_editor),
    (CTRL, Key::Enter, "Pack again", |desk| {
        desk.change_scene(|_| {})
    }),
    (CTRL, Key::Q, "Quit", |desk| {
        _ = desk.requests.write(Request::Quit)
    }),
    (PLAIN, Key::F1, "This sheet", |desk| {
        desk.panels.shows_shortcuts ^= true
    }),
    (PLAIN, Key::Space, "Play or pause", |desk| {
        operate(desk, Control::Toggle)
    }),
    (PLAIN, Key::ArrowLeft, "One step back", |desk| {
        operate(desk, Control::Back)
    }),
    (PLAIN, Key::ArrowRight, "One step on", |desk| {
        operate(desk, Control::Forward)
    }),
    (PLAIN, Key::Home, "To the start", |desk| {
        operate(desk, Control::Start)
    }),
    (PLAIN, Key::End, "To the end", |desk| {
        operate(desk, Control::End)
    }),
    (PLAIN, Key::Num1, "3D view", |desk| {
        desk.viewport.choose(View::Solid)
    }),
    (PLAIN, Key::Num2, "Top view", |desk| {
        desk.viewport.choose(View::Top)
    }),
    (PLAIN, Key::Num3, "Side view", |desk| {
        desk.viewport.choose(View::Side)
    }),
    (PLAIN, Key::Num4, "Door view", |desk| {
        desk.viewport.choose(View::Door)
    }),
    (PLAIN, Key::R, "Turn the box", |desk| {
        _ = desk.handlings.write(Handling::Turn)
    }),
    (PLAIN, Key::T, "Tip the box", |desk| {
        _ = desk.handlings.write(Handling::Tip)
    }),
    (PLAIN, Key::P, "Pin or unpin", |desk| {
        _ = desk.handlings.write(Handling::Pin)
    }),
    (PLAIN, Key::Delete, "Take the box out", |desk| {
        _ = desk.handlings.write(Handling::Remove)
    }),
    (PLAIN, Key::Escape, "Let go, close", |desk| {
        desk.handlings.write(Handling::Abandon);
        (*desk.notice, desk.panels.shows_shortcuts) = (Notice::None, false);
        (desk.panels.what_if.is_open, desk.panels.recorder.is_open) = (false, false);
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
pub fn listen(context: &egui::Context, desk: &mut Desk) {
    if context.egui_wants_keyboard_input()
        || desk.panels.files.is_open()
        || !matches!(*desk.asking, Asking::Nothing)
    {
        return;
    }
    for &(modifiers, key, _, action) in SHORTCUTS {
        if context.input_mut(|input| input.consume_key(modifiers, key)) {
            let closes_only_the_menu = key == Key::Escape && egui::Popup::is_any_open(context);
            egui::Popup::close_all(context);
            if !closes_only_the_menu {
                action(desk);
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
    pasted
        .into_iter()
        .for_each(|text| list_import::paste(desk, text));
}

pub fn sheet(context: &egui::Context, desk: &mut Desk) {
    widgets::window("Shortcuts")
        .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0])
        .open(&mut desk.panels.shows_shortcuts)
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
                            ui.label(egui::RichText::new(keys).font(super::style::bold(12.5)));
                            ui.label(*meaning);
                        }
                        ui.end_row();
                    }
                });
        });
}
