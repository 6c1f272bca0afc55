//! The bottom bar: play, pause, step and scrub.

use bevy::prelude::DetectChangesMut;
use bevy_egui::egui::{self, Align2, Color32, FontId, Rect, Sense, Shape, Stroke, Ui, vec2};

use super::common::{ViewerAccess, bold, widgets};
use crate::model::grouped;

#[derive(Clone, Copy, PartialEq)]
pub enum PlaybackCommand {
    Start,
    Back,
    Toggle,
    Forward,
    End,
}

const COMMANDS: [(PlaybackCommand, &str); 5] = [
    (PlaybackCommand::Start, "To the start (Home)"),
    (PlaybackCommand::Back, "One step back (←)"),
    (PlaybackCommand::Toggle, "Play or pause (Space)"),
    (PlaybackCommand::Forward, "One step on (→)"),
    (PlaybackCommand::End, "To the end (End)"),
];

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    ui.horizontal(|ui| {
        for (command, hint) in COMMANDS {
            if button(ui, command, viewer.playback.is_playing())
                .on_hover_text(hint)
                .clicked()
            {
                run_command(viewer, command);
            }
        }
        let (steps, step) = (viewer.displayed.stage.steps, viewer.playback.step());
        if let Some(share) = scrubber(
            ui,
            ui.available_width() - 370.0,
            viewer.playback.moment.position / steps.max(1) as f64,
        ) {
            viewer
                .playback
                .seek((share * steps as f64).round() as usize);
        }
        let last = viewer
            .displayed
            .stage
            .pieces
            .iter()
            .find(|piece| piece.step + 1 == step);
        let name = last
            .map(|piece| format!(": {}", viewer.displayed.name(piece)))
            .unwrap_or_default();
        let (area, _) = ui.allocate_exact_size(vec2(260.0, 16.0), Sense::hover());
        let text = format!(
            "Step {} of {}{name}",
            grouped(step as f64),
            grouped(steps as f64)
        );
        widgets::paint_line(
            ui,
            area,
            &text,
            FontId::proportional(13.0),
            ui.visuals().text_color(),
        );
        ui.weak("Speed");
        let speeds = [0.25, 0.5, 1.0, 2.0, 4.0].map(|speed| (speed, format!("{speed}×")));
        if let Some(speed) =
            widgets::drop_down(ui, "speed", &format!("{}×", viewer.playback.speed), speeds)
        {
            viewer.playback.speed = speed;
        }
    });
}

pub fn run_command(viewer: &mut ViewerAccess, command: PlaybackCommand) {
    let (mut playback, steps) = (*viewer.playback, viewer.displayed.stage.steps);
    match command {
        PlaybackCommand::Start => playback.seek(0),
        PlaybackCommand::Back => playback.step_back(),
        PlaybackCommand::Toggle => playback.toggle(steps),
        PlaybackCommand::Forward => playback.step_forward(steps),
        PlaybackCommand::End => playback.seek(steps),
    }
    viewer.playback.set_if_neq(playback);
}

fn button(ui: &mut Ui, command: PlaybackCommand, is_playing: bool) -> egui::Response {
    let (area, response) = ui.allocate_exact_size(vec2(30.0, 28.0), Sense::CLICK);
    let (fill, ink) = match command {
        PlaybackCommand::Toggle => (ui.visuals().hyperlink_color, Color32::WHITE),
        _ => (
            ui.style().interact(&response).weak_bg_fill,
            ui.visuals().text_color(),
        ),
    };
    let (painter, centre) = (ui.painter(), area.center());
    painter.rect_filled(area, 6.0, fill);
    let way = if matches!(command, PlaybackCommand::Start | PlaybackCommand::Back) {
        -1.0
    } else {
        1.0
    };
    let bar = |x: f32| {
        painter.rect_filled(
            Rect::from_center_size(centre + vec2(way * x, 0.0), vec2(2.6, 11.0)),
            0.5,
            ink,
        )
    };
    let corners = |x: f32| {
        [vec2(x - 4.0, -5.5), vec2(x + 5.0, 0.0), vec2(x - 4.0, 5.5)]
            .map(|at| centre + at * way)
            .to_vec()
    };
    let triangle = |x| painter.add(Shape::convex_polygon(corners(x), ink, Stroke::NONE));
    match command {
        PlaybackCommand::Toggle if is_playing => _ = [bar(-2.8), bar(2.8)],
        PlaybackCommand::Toggle => _ = triangle(0.5),
        PlaybackCommand::Start | PlaybackCommand::End => _ = [triangle(-1.5), bar(5.0)],
        PlaybackCommand::Back | PlaybackCommand::Forward => {
            painter.text(
                centre,
                Align2::CENTER_CENTER,
                if way < 0.0 { "←" } else { "→" },
                bold(14.0),
                ink,
            );
        }
    }
    response
}

/// Gives the share that is dragged to.
fn scrubber(ui: &mut Ui, width: f32, share: f64) -> Option<f64> {
    let (area, response) =
        ui.allocate_exact_size(vec2(width.max(60.0), 28.0), Sense::CLICK | Sense::DRAG);
    let track = Rect::from_center_size(area.center(), vec2(area.width() - 24.0, 5.0));
    let done = track.with_max_x(track.min.x + track.width() * share as f32);
    let (painter, accent) = (ui.painter(), ui.visuals().hyperlink_color);
    painter.rect_filled(track, 2.5, ui.visuals().widgets.inactive.bg_fill);
    painter.rect_filled(done, 2.5, accent);
    painter.circle(
        done.right_center(),
        7.0,
        Color32::WHITE,
        Stroke::new(2.0, accent),
    );
    response
        .interact_pointer_pos()
        .map(|pointer| f64::from((pointer.x - track.min.x) / track.width()).clamp(0.0, 1.0))
}
