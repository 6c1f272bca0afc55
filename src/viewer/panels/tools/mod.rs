//! The tools, of which one at a time is docked in the left panel in place of the cargo list: `record`,
//! `what_if` and `drive`, and for a hall `forklifts`, `hall_what_if` and `layout`. Sizes are in egui's points.

mod drive;
mod forklifts;
mod hall_what_if;
pub mod layout;
mod record;
mod what_if;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, Ui};

use crate::model::Load;
use crate::viewer::document::Document;
use crate::viewer::panels::common::{Tool, show, widgets};

const SCROLLBAR_GAP: f32 = 6.0;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        drive::plugin,
        what_if::plugin,
        hall_what_if::plugin,
        layout::plugin,
    ));
}

/// The buttons that open a tool in place of any other, and close it again.
#[derive(SystemParam)]
pub struct ToolButtons<'w> {
    document: Res<'w, Document>,
    current: Res<'w, State<Tool>>,
    next: ResMut<'w, NextState<Tool>>,
}

impl ToolButtons<'_> {
    pub fn show(&mut self, ui: &mut Ui, tool: Tool) {
        let is_open = *self.current == tool;
        if is_offered(&self.document, tool)
            && widgets::toggle_button(ui, tool.word(), is_open).clicked()
        {
            self.next.set(if is_open { Tool::None } else { tool });
        }
    }
}

/// Whether a tool applies to the scene that is open.
fn is_offered(document: &Document, tool: Tool) -> bool {
    let load = document.load();
    match tool {
        Tool::None | Tool::Record => true,
        Tool::WhatIf | Tool::Layout => load.is_some(),
        Tool::Forklifts => load.is_some_and(Load::has_halls),
        Tool::Drive => load.is_some_and(|load| !load.has_halls()),
    }
}

pub fn draw(ui: &mut Ui, world: &mut World, tool: Tool) {
    let document = world.resource::<Document>();
    let has_halls = document.load().is_some_and(Load::has_halls);
    let mut closes = !is_offered(document, tool);
    ui.horizontal(|ui| {
        widgets::heading(ui, tool.word());
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            closes |= ui.button("Close").clicked();
        });
    });
    if closes {
        return world.resource_mut::<NextState<Tool>>().set(Tool::None);
    }
    ui.spacing_mut().scroll.bar_inner_margin = SCROLLBAR_GAP;
    egui::ScrollArea::vertical().show(ui, |ui| match tool {
        Tool::None => {}
        Tool::Record => show(ui, world, record::draw),
        Tool::Forklifts => show(ui, world, forklifts::draw),
        Tool::Layout => show(ui, world, layout::draw_form),
        Tool::WhatIf if has_halls => show(ui, world, hall_what_if::draw),
        Tool::WhatIf => show(ui, world, what_if::draw),
        Tool::Drive => show(ui, world, drive::draw),
    });
}
