//! The questions that keep work from being lost.

use std::path::PathBuf;

use bevy_egui::egui::{self, Key};

use super::{files, list_import};
use crate::viewer::document::{PendingQuestion, Request, discard_draft};
use crate::viewer::panels::common::{ViewerAccess, widgets};

const GAP_ABOVE_BUTTONS: f32 = 6.0;

/// A question as it is put to the user.
struct Prompt<'a> {
    title: &'a str,
    text: &'a str,
    /// The answer that keeps the work. Enter gives it too.
    keep: &'a str,
    /// The answer that goes on and loses the work.
    discard: &'a str,
    /// The answer that does nothing. Escape gives it too, even if it has no button.
    cancel: Option<&'a str>,
}

#[derive(Clone, Copy)]
enum Answer {
    Keep,
    Discard,
    Cancel,
}

/// Asks the document's pending question, if it has one, and acts on the answer.
pub fn draw(context: &egui::Context, viewer: &mut ViewerAccess) {
    match viewer.question.clone() {
        PendingQuestion::None => {}
        PendingQuestion::List(list, file, options) => {
            list_import::draw(context, viewer, &list, file.as_deref(), &options);
        }
        PendingQuestion::Discard(Request::Reload) => ask_about_reload(context, viewer),
        PendingQuestion::Discard(request) => ask_about_unsaved_work(context, viewer, request),
        PendingQuestion::Comments(path, then) => ask_about_comments(context, viewer, path, then),
        PendingQuestion::Recover(draft, description) => {
            ask_about_draft(context, viewer, draft, &description);
        }
    }
}

fn ask_about_reload(context: &egui::Context, viewer: &mut ViewerAccess) {
    let prompt = Prompt {
        title: "The file has changed on disk",
        text: "Loading it replaces your unsaved changes.",
        keep: "Keep mine",
        discard: "Load the file",
        cancel: None,
    };
    if let Some(Answer::Discard) = ask(context, viewer, &prompt) {
        viewer.request(Request::Reload.confirmed());
    }
}

fn ask_about_unsaved_work(context: &egui::Context, viewer: &mut ViewerAccess, request: Request) {
    let prompt = Prompt {
        title: "Save your changes?",
        text: "They are lost if you go on without saving.",
        keep: "Save",
        discard: "Discard",
        cancel: Some("Cancel"),
    };
    match ask(context, viewer, &prompt) {
        Some(Answer::Keep) => files::save(viewer, Some(request)),
        Some(Answer::Discard) => viewer.request(request.confirmed()),
        Some(Answer::Cancel) | None => {}
    }
}

/// The request `then` follows the save.
fn ask_about_comments(
    context: &egui::Context,
    viewer: &mut ViewerAccess,
    path: PathBuf,
    then: Option<Request>,
) {
    let prompt = Prompt {
        title: "This scene has comments",
        text: "Saving over it drops them.",
        keep: "Save as a plan instead",
        discard: "Save and drop them",
        cancel: Some("Cancel"),
    };
    match ask(context, viewer, &prompt) {
        Some(Answer::Keep) => files::save_as(viewer, then),
        Some(Answer::Discard) => {
            viewer.request(Request::Save(path, then.map(Box::new)).confirmed())
        }
        Some(Answer::Cancel) | None => {}
    }
}

fn ask_about_draft(
    context: &egui::Context,
    viewer: &mut ViewerAccess,
    draft: PathBuf,
    description: &str,
) {
    let prompt = Prompt {
        title: "Recover unsaved work?",
        text: &format!("loadbay ended without saving {description}."),
        keep: "Recover",
        discard: "Discard",
        cancel: Some("Later"),
    };
    match ask(context, viewer, &prompt) {
        Some(Answer::Keep) => viewer.request(Request::Recover(draft)),
        Some(Answer::Discard) => discard_draft(&draft),
        Some(Answer::Cancel) | None => {}
    }
}

/// Shows the prompt for this frame. An answer clears the pending question.
fn ask(context: &egui::Context, viewer: &mut ViewerAccess, prompt: &Prompt) -> Option<Answer> {
    let modal = widgets::modal(context, "question").show(context, |ui| {
        widgets::heading(ui, prompt.title);
        ui.label(prompt.text);
        ui.add_space(GAP_ABOVE_BUTTONS);
        ui.horizontal(|ui| answer_buttons(ui, prompt)).inner
    });
    let answer = modal.inner.or(context.input(answer_by_key))?;
    *viewer.question = PendingQuestion::None;
    Some(answer)
}

fn answer_buttons(ui: &mut egui::Ui, prompt: &Prompt) -> Option<Answer> {
    let mut answer = None;
    if widgets::primary_button(ui, prompt.keep).clicked() {
        answer = Some(Answer::Keep);
    }
    if ui.button(prompt.discard).clicked() {
        answer = Some(Answer::Discard);
    }
    if let Some(cancel) = prompt.cancel
        && ui.button(cancel).clicked()
    {
        answer = Some(Answer::Cancel);
    }
    answer
}

fn answer_by_key(input: &egui::InputState) -> Option<Answer> {
    if input.key_pressed(Key::Enter) {
        Some(Answer::Keep)
    } else if input.key_pressed(Key::Escape) {
        Some(Answer::Cancel)
    } else {
        None
    }
}
