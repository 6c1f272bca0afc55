//! Where on the screen the floor lies. Its y runs up the screen.

use bevy_egui::egui::{self, Pos2, Vec2, vec2};

use crate::model::{FlatPoint, Length, Rect, X, Y};

/// Left free round the floor, for its dimensions.
const MARGIN: f32 = 52.0;

#[derive(Clone, Copy)]
pub struct Map {
    origin: Pos2,
    points_a_metre: f32,
}

impl Map {
    /// `zoom` is a power of e.
    pub fn new(floor: Rect, view: egui::Rect, pan: Vec2, zoom: f32) -> Self {
        let size = Vec2::from(floor.size().map(|side| side.metres() as f32));
        let room = (view.size() - Vec2::splat(2.0 * MARGIN)).max(Vec2::splat(MARGIN));
        let points_a_metre = (room / size).min_elem() * zoom.exp();
        Self {
            origin: view.center() + pan - vec2(size.x, -size.y) * points_a_metre / 2.0,
            points_a_metre,
        }
    }

    pub fn point(self, point: FlatPoint) -> Pos2 {
        self.origin
            + vec2(point[X].metres() as f32, -point[Y].metres() as f32) * self.points_a_metre
    }

    pub fn area(self, rect: Rect) -> egui::Rect {
        egui::Rect::from_two_pos(self.point(rect.min), self.point(rect.max))
    }

    pub fn to_length(self, points: f32) -> Length {
        Length::from_metres((points / self.points_a_metre).into())
    }

    pub fn to_floor(self, at: Pos2) -> FlatPoint {
        [at.x - self.origin.x, self.origin.y - at.y].map(|points| self.to_length(points))
    }
}
