//! Tells egui which modifier keys were held when a key was pressed.
//!
//! bevy_egui gives each key the modifiers held at the frame's end, which loses a Ctrl+S typed within
//! one slow frame.

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::EguiInputSet;
use bevy_egui::input::ModifierKeysState;

pub fn plugin(app: &mut App) {
    app.add_systems(
        PreUpdate,
        use_modifiers_of_last_press
            .after(EguiInputSet::InitReading)
            .before(EguiInputSet::FocusContext),
    );
}

/// `held` follows the modifier keys event by event, so it is right at the moment of each press.
fn use_modifiers_of_last_press(
    mut keys: MessageReader<KeyboardInput>,
    mut focus_losses: MessageReader<KeyboardFocusLost>,
    mut held: Local<ModifierKeysState>,
    mut modifiers: ResMut<ModifierKeysState>,
) {
    // A key that is released while another window has the focus sends no event.
    if focus_losses.read().count() > 0 {
        *held = default();
    }
    let mut at_press = None;
    for key in keys.read() {
        let is_down = key.state.is_pressed();
        match key.logical_key {
            Key::Shift => held.shift = is_down,
            Key::Control => held.ctrl = is_down,
            Key::Alt => held.alt = is_down,
            Key::Super | Key::Meta => held.win = is_down,
            _ if is_down => at_press = Some(*held),
            _ => {}
        }
    }
    *modifiers = at_press.unwrap_or(*held);
}
