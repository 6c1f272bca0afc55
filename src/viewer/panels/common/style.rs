//! Fonts, spacing and colours of the panels.

use std::sync::Arc;

use bevy::prelude::{DetectChanges, Local, Res, Result};
use bevy_egui::EguiContexts;
use bevy_egui::egui::{
    self, Color32, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle,
};

use crate::export::fonts;
use crate::model::Colour;
use crate::stage::theme::Theme;
use crate::viewer::document::{Document, PendingQuestion};
use crate::viewer::state::{Appearance, Notice};

pub fn colour(Colour([red, green, blue]): Colour) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

#[derive(Default)]
pub struct Applied {
    theme: Option<Theme>,
    has_fallbacks: bool,
}

/// Whether the fonts are in place; they arrive one frame after they are set.
pub fn is_ready(context: &egui::Context) -> bool {
    context.fonts(|fonts| fonts.families().contains(&bold(1.0).family))
}

pub fn apply(
    mut contexts: EguiContexts,
    appearance: Res<Appearance>,
    document: Res<Document>,
    (notice, question): (Res<Notice>, Res<PendingQuestion>),
    mut applied: Local<Applied>,
) -> Result {
    let context = contexts.ctx_mut()?;
    // East Asian fonts are tens of megabytes, so they are loaded only once some text needs them.
    let is_typed = context.input(|input| {
        input
            .events
            .iter()
            .any(|event| fonts::needs_system_fonts(&format!("{event:?}")))
    });
    let is_shown = (document.is_changed() || notice.is_changed()) && {
        let others = format!("{:?}{:?}", *notice, document.file);
        document
            .scene
            .iter()
            .flat_map(|scene| scene.texts())
            .chain([others.as_str()])
            .any(fonts::needs_system_fonts)
    };
    let wants_fallbacks = applied.has_fallbacks
        || is_typed
        || matches!(*question, PendingQuestion::List(..))
        || is_shown;
    if applied.theme.is_none() || wants_fallbacks != applied.has_fallbacks {
        context.set_fonts(font_definitions(wants_fallbacks));
        applied.has_fallbacks = wants_fallbacks;
    }
    if applied.theme.replace(appearance.theme) != Some(appearance.theme) {
        context.all_styles_mut(|style| dress(style, appearance.theme));
    }
    Ok(())
}

fn font_definitions(with_fallbacks: bool) -> FontDefinitions {
    let mut definitions = FontDefinitions::default();
    let mut rest = definitions
        .families
        .remove(&FontFamily::Proportional)
        .unwrap_or_default();
    for (number, (data, index)) in with_fallbacks
        .then(fonts::fallback_faces)
        .into_iter()
        .flatten()
        .enumerate()
    {
        let name = format!("fallback {number}");
        definitions.font_data.insert(
            name.clone(),
            Arc::new(FontData {
                index,
                ..FontData::from_owned(data)
            }),
        );
        definitions
            .families
            .entry(FontFamily::Monospace)
            .or_default()
            .push(name.clone());
        rest.push(name);
    }
    for (name, data, family) in [
        ("regular", fonts::REGULAR, FontFamily::Proportional),
        ("bold", fonts::BOLD, bold(1.0).family),
    ] {
        definitions
            .font_data
            .insert(name.into(), Arc::new(FontData::from_static(data)));
        definitions
            .families
            .insert(family, [&[name.into()], &rest[..]].concat());
    }
    definitions
}

fn dress(style: &mut egui::Style, theme: Theme) {
    for (text, size) in [
        (TextStyle::Body, 13.0),
        (TextStyle::Button, 13.0),
        (TextStyle::Small, 11.5),
        (TextStyle::Heading, 16.0),
    ] {
        style.text_styles.insert(text, FontId::proportional(size));
    }
    style.spacing.item_spacing = egui::vec2(6.0, 6.0);
    style.spacing.button_padding = egui::vec2(10.0, 4.0);
    style.spacing.interact_size.y = 26.0;
    style.spacing.combo_height = 480.0;
    style.spacing.slider_rail_height = 5.0;
    style.spacing.window_margin = egui::Margin::same(14);
    style.interaction.selectable_labels = false;
    style.animation_time = 0.0;

    let visuals = &mut style.visuals;
    *visuals = if theme == Theme::Light {
        egui::Visuals::light()
    } else {
        egui::Visuals::dark()
    };
    let tint = |share: f64| colour(theme.panel().mix(theme.faint_text(), share));
    let line = Stroke::new(1.0, colour(theme.line()));
    (
        visuals.panel_fill,
        visuals.window_fill,
        visuals.window_stroke,
    ) = (tint(0.0), tint(0.0), line);
    (visuals.extreme_bg_color, visuals.faint_bg_color) = (tint(0.09), tint(0.05));
    (visuals.warn_fg_color, visuals.error_fg_color) =
        (colour(theme.warning()), colour(theme.fault()));
    (visuals.weak_text_color, visuals.hyperlink_color) =
        (Some(colour(theme.faint_text())), colour(theme.accent()));
    visuals.selection.bg_fill = colour(theme.panel().mix(theme.accent(), 0.2));
    visuals.selection.stroke = Stroke::new(1.0, colour(theme.accent().mix(theme.text(), 0.25)));
    (visuals.window_corner_radius, visuals.menu_corner_radius) = (10.into(), 8.into());
    visuals.window_shadow = egui::Shadow {
        offset: [0, 4],
        blur: 14,
        spread: 0,
        color: Color32::from_black_alpha(50),
    };
    visuals.popup_shadow = visuals.window_shadow;
    visuals.text_cursor.blink = false;
    // Bevy blends in linear light, which thins dark text and thickens light text.
    visuals.text_options.alpha_from_coverage =
        egui::epaint::AlphaFromCoverage::Gamma(if theme == Theme::Light { 0.55 } else { 1.1 });
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = line;
    let states = [
        &mut widgets.noninteractive,
        &mut widgets.inactive,
        &mut widgets.hovered,
        &mut widgets.active,
        &mut widgets.open,
    ];
    for (state, share) in states.into_iter().zip([0.0, 0.12, 0.22, 0.3, 0.22]) {
        (
            state.bg_fill,
            state.weak_bg_fill,
            state.corner_radius,
            state.expansion,
        ) = (tint(share * 1.4), tint(share), 6.into(), 0.0);
        state.fg_stroke.color = colour(theme.text());
    }
}
