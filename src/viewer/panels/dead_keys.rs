//! Gives egui the letters that dead keys compose, such as é from ´ and e.
//!
//! They come in one of two ways, and both are lost. As the text of a key, bevy_egui types the key's own
//! character instead. From an input method, egui drops a text that had no preview before it.

use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy_egui::egui::{Event, ImeEvent};
use bevy_egui::{EguiInput, EguiInputSet, EguiPreUpdateSet};

pub fn plugin(app: &mut App) {
    app.add_systems(
        PreUpdate,
        (
            use_composed_text.before(EguiInputSet::InitReading),
            type_unpreviewed_text
                .after(EguiPreUpdateSet::ProcessInput)
                .before(EguiPreUpdateSet::BeginPass),
        ),
    );
}

fn use_composed_text(mut keys: MessageMutator<KeyboardInput>) {
    for key in keys.read() {
        // A dead key and then the space bar give the accent by itself.
        if let Some(text) = &key.text
            && matches!(
                key.logical_key,
                Key::Character(_) | Key::Space | Key::Dead(_)
            )
            && !text.contains(|c: char| c.is_control() || c == ' ')
        {
            key.logical_key = Key::Character(text.clone());
        }
    }
}

/// Only the window's events say where among the other letters of a frame the text belongs.
fn type_unpreviewed_text(
    mut window_events: MessageReader<WindowEvent>,
    mut inputs: Query<&mut EguiInput>,
    mut has_preview: Local<bool>,
) {
    let mut letters_before = 0;
    for event in window_events.read() {
        match event {
            WindowEvent::KeyboardInput(key) if key.state.is_pressed() => {
                letters_before +=
                    usize::from(matches!(key.logical_key, Key::Character(_) | Key::Space));
                *has_preview = false;
            }
            WindowEvent::Ime(Ime::Preedit { value, .. }) => *has_preview |= !value.is_empty(),
            WindowEvent::Ime(Ime::Commit { .. }) if *has_preview => *has_preview = false,
            WindowEvent::Ime(Ime::Commit { value, .. }) => {
                for mut input in &mut inputs {
                    retype(&mut input.events, value, letters_before);
                }
                letters_before += 1;
            }
            _ => {}
        }
    }
}

/// Turns an input method's text into a typed one, after so many others.
fn retype(events: &mut Vec<Event>, text: &str, letters_before: usize) {
    let commit = Event::Ime(ImeEvent::Commit(text.into()));
    let Some(index) = events.iter().position(|event| *event == commit) else {
        return;
    };
    events.remove(index);
    let typed = (0..events.len()).filter(|&index| matches!(events[index], Event::Text(_)));
    let place = typed.take(letters_before).last().map_or(0, |last| last + 1);
    events.insert(place, Event::Text(text.into()));
}
