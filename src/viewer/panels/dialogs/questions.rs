//! The questions that keep work from being lost.

use bevy_egui::egui::{self, Ui};

use super::{files, list_import};
use crate::viewer::document::{PendingQuestion, Request, discard_draft};
use crate::viewer::panels::common::{ViewerAccess, widgets};

pub fn draw(context: &egui::Context, viewer: &mut ViewerAccess) {
    let question = viewer.question.clone();
    let answer = match &question {
        PendingQuestion::None => return,
        PendingQuestion::List(list, file, options) => {
            return list_import::draw(context, viewer, list, file, options);
        }
        PendingQuestion::Discard(Request::Reload) => ask(
            context,
            "The file has changed on disk",
            "Loading it replaces your unsaved changes.",
            &["Keep mine", "Load the file"],
        ),
        PendingQuestion::Discard(_) => ask(
            context,
            "Save your changes?",
            "They are lost if you go on without saving.",
            &["Save", "Discard", "Cancel"],
        ),
        PendingQuestion::Comments(..) => ask(
            context,
            "This scene has comments",
            "Saving over it drops them.",
            &["Save as a plan instead", "Save and drop them", "Cancel"],
        ),
        PendingQuestion::Recover(_, about) => ask(
            context,
            "Recover unsaved work?",
            &format!("loadbay ended without saving {about}."),
            &["Recover", "Discard", "Later"],
        ),
    };
    let Some(answer) = answer else { return };
    *viewer.question = PendingQuestion::None;
    match (question, answer) {
        (PendingQuestion::Discard(Request::Reload), 0) => {}
        (PendingQuestion::Discard(request), 0) => files::save(viewer, Some(request)),
        (PendingQuestion::Discard(request), 1) => _ = viewer.requests.write(request.confirmed()),
        (PendingQuestion::Comments(_, then), 0) => files::save_as(viewer, then),
        (PendingQuestion::Comments(path, then), 1) => {
            _ = viewer
                .requests
                .write(Request::Save(path, then.map(Box::new)).confirmed())
        }
        (PendingQuestion::Recover(draft, _), 0) => {
            _ = viewer.requests.write(Request::Recover(draft))
        }
        (PendingQuestion::Recover(draft, _), 1) => discard_draft(&draft),
        _ => {}
    }
}

/// Enter gives the first answer, and Escape one past the last.
fn ask(context: &egui::Context, title: &str, text: &str, answers: &[&str]) -> Option<usize> {
    let buttons = |ui: &mut Ui| {
        let clicked = answers.iter().enumerate().filter(|&(index, answer)| {
            if index == 0 {
                widgets::primary_button(ui, answer)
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
