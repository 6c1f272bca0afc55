//! The states that say which panels are open, and the little else that several panels share.

use bevy::prelude::*;

use crate::model::choice;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Page {
    /// The start page covers all else.
    #[default]
    Start,
    Work,
}

choice! {
    /// The tool that is docked at the left, in place of the cargo list.
    #[derive(States, Default)]
    Tool {
        #[default]
        None = "None";
        Record = "Record";
        WhatIf = "What if";
        Drive = "Drive";
        Forklifts = "Forklifts";
        Layout = "Layout";
    }
}

/// The tab that the editor shows.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Editor {
    #[default]
    Closed,
    Cargo,
    Space,
    Rules,
}

pub fn toggle_editor(editor: Res<State<Editor>>, mut next: ResMut<NextState<Editor>>) {
    next.set(match editor.get() {
        Editor::Closed => Editor::Cargo,
        _ => Editor::Closed,
    });
}

/// Whether the list of shortcuts is open.
#[derive(Resource, Default)]
pub struct ShowsHelp(pub bool);

pub fn toggle_help(mut shows_help: ResMut<ShowsHelp>) {
    shows_help.0 = !shows_help.0;
}

/// The berth whose figures are shown.
#[derive(Resource, Default)]
pub struct ChosenBerth(pub usize);
