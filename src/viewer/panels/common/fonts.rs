//! The panels' fonts: two of our own, and the system's for the characters that those lack.

use std::sync::Arc;

use bevy_egui::egui::{self, FontData, FontDefinitions, FontFamily, FontId};

use crate::export::fonts;

pub fn bold(size: f32) -> FontId {
    FontId::new(size, bold_family())
}

fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

/// Whether the fonts are in place; they arrive one frame after they are set.
pub fn fonts_are_ready(context: &egui::Context) -> bool {
    context.fonts(|fonts| fonts.families().contains(&bold_family()))
}

/// Which fonts are loaded.
#[derive(Clone, Copy, PartialEq)]
pub enum FontSet {
    BuiltIn,
    /// East Asian fonts are tens of megabytes, so they are loaded only once some text needs them.
    WithSystemFonts,
}

pub fn font_definitions(set: FontSet) -> FontDefinitions {
    let mut definitions = FontDefinitions::default();
    // A character that our fonts lack is looked for in egui's own, and then in the system's.
    let mut fallbacks = definitions
        .families
        .remove(&FontFamily::Proportional)
        .unwrap_or_default();
    if set == FontSet::WithSystemFonts {
        let names = add_system_fonts(&mut definitions);
        let monospace = definitions
            .families
            .entry(FontFamily::Monospace)
            .or_default();
        monospace.extend_from_slice(&names);
        fallbacks.extend(names);
    }
    let mut add_family = |family: FontFamily, name: &str, data: &'static [u8]| {
        let font = Arc::new(FontData::from_static(data));
        definitions.font_data.insert(name.into(), font);
        let mut names = vec![name.to_owned()];
        names.extend_from_slice(&fallbacks);
        definitions.families.insert(family, names);
    };
    add_family(FontFamily::Proportional, "regular", fonts::REGULAR);
    add_family(bold_family(), "bold", fonts::BOLD);
    definitions
}

/// Gives the names under which they were added.
fn add_system_fonts(definitions: &mut FontDefinitions) -> Vec<String> {
    let mut names = Vec::new();
    for (number, (data, index)) in fonts::fallback_faces().into_iter().enumerate() {
        let name = format!("fallback {number}");
        let font = FontData {
            index,
            ..FontData::from_owned(data)
        };
        definitions.font_data.insert(name.clone(), Arc::new(font));
        names.push(name);
    }
    names
}
