//! The questions that keep work from being lost.

use bevy_egui::egui::{self, Ui};

use super::{Desk, files, list_import, widgets};
use crate::viewer::document::{Asking, Request, store};

pub fn draw(context: &egui::Context, desk: &mut Desk) {
    let asking = desk.asking.clone();
    let answer = match &asking {
        Asking::Nothing => return,
        Asking::List(list, file, options) => {
            return list_import::draw(context, desk, list, file, options);
        }
        Asking::Discard(Request::Reload) => ask(
            context,
            "The file has changed on disk",
            "Loading it replaces your unsaved changes.",
            &["Keep mine", "Load the file"],
        ),
        Asking::Discard(_) => ask(
            context,
            "Save your changes?",
            "They are lost if you go on without saving.",
            &["Save", "Discard", "Cancel"],
        ),
        Asking::Comments(..) => ask(
            context,
            "This scene has comments",
            "Saving over it drops them.",
            &["Save as a plan instead", "Save and drop them", "Cancel"],
        ),
        Asking::Recover(_, about) => ask(
            context,
            "Recover unsaved work?",
            &format!("loadbay ended without saving {about}."),
            &["Recover", "Discard", "Later"],
        ),
    };
    let Some(answer) = answer else { return };
    *desk.asking = Asking::Nothing;
    match (asking, answer) {
        (Asking::Discard(Request::Reload), 0) => {}
        (Asking::Discard(request), 0) => files::save(desk, false, Some(request)),
        (Asking::Discard(request), 1) => _ = desk.requests.write(request.confirmed()),
        (Asking::Comments(_, then), 0) => files::save(desk, true, then),
        (Asking::Comments(path, then), 1) => {
            _ = desk
                .requests
                .write(Request::Save(path, then.map(Box::new)).confirmed())
        }
        (Asking::Recover(draft, _), 0) => _ = desk.requests.write(Request::Recover(draft)),
        (Asking::Recover(draft, _), 1) => store::discard(&draft),
        _ => {}
    }
}

/// Enter gives the first answer, and Escape one past the last.
fn ask(context: &egui::Context, title: &str, text: &str, answers: &[&str]) -> Option<usize> {
    let buttons = |ui: &mut Ui| {
        let clicked = answers.iter().enumerate().filter(|&(index, answer)| {
            if index == 0 {
                widgets::primary(ui, answer)
            } else {
                ui.button(*answer)
            }
            .clicked()
        });
        clicked.fold(None, |_, (index, _)| Some(index))
    };
    let modal = widgets::modal(context, "question").show(context, |ui| {
        widgets::heading(ui, title);
        ui.label(text);
        ui.add_space(6.0);
        ui.horizontal(buttons).inner
    });
    let pressed = |key| context.input(|input| input.key_pressed(key));
    modal
        .inner
        .or(pressed(egui::Key::Enter).then_some(0))
        .or(pressed(egui::Key::Escape).then_some(answers.len()))
}
