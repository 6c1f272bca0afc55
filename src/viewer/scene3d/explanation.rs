//! Shows why bottom-left puts the next piece where it does.

use bevy::prelude::*;

use super::materials::Materials;
use super::mesh_builder::ColouredMeshBuilder;
use crate::model::{
    Circles, Colour, Cuboid, Flat, Length, Method, PlacedDisc, PlacedShape, Placement, Plan, Rect,
    Strip, X, Y, Z,
};
use crate::solver::circles::free_points;
use crate::stage::theme::Theme;
use crate::stage::{Bay, EXPLAINING, Stage, StagePoint};
use crate::viewer::engine::FramePhase;
use crate::viewer::state::{Appearance, DisplayedPlans, Playback};

const NO_FIT: Colour = Colour::hex(0xe5303a);
const FOUND: Colour = Colour::hex(0x0a9b50);
/// With more regions, those furthest below the point are left out.
const MAX_REGIONS: usize = 3000;

pub fn plugin(app: &mut App) {
    let changed = resource_changed::<DisplayedPlans>
        .or_eager(resource_changed::<Appearance>)
        .or_eager(resource_changed::<Playback>);
    app.add_systems(Update, draw.run_if(changed).in_set(FramePhase::Pose));
}

pub fn can_explain(plan: &Plan) -> bool {
    plan.scene.settings.method == Method::BottomLeft
}

#[derive(Component)]
pub struct Explanation;

fn draw(
    mut commands: Commands,
    (displayed, appearance, playback, materials): (
        Res<DisplayedPlans>,
        Res<Appearance>,
        Res<Playback>,
        Res<Materials>,
    ),
    mut meshes: ResMut<Assets<Mesh>>,
    old: Query<Entity, With<Explanation>>,
) {
    old.iter()
        .for_each(|entity| commands.entity(entity).despawn());
    let position = playback.moment.position;
    // At rest the search is shown finished.
    let progress = if position.fract() == 0.0 {
        1.0
    } else {
        (position.fract() as f32 / (0.85 * EXPLAINING)).min(1.0)
    };
    let mut builder = ColouredMeshBuilder::default();
    for (index, bay) in displayed
        .stage
        .bays
        .iter()
        .enumerate()
        .filter(|_| appearance.shows_explanation)
    {
        let (plan, step) = (displayed.plan_of(index), position as usize);
        if !can_explain(plan) || !bay.steps.contains(&step) || !appearance.shows_bay(index) {
            continue;
        }
        let (step, is_flat) = (step - bay.steps.start, plan.as_flat().is_some());
        let pen = if is_flat {
            0.02
        } else {
            0.005 * bay.size[Y].max(bay.size[Z])
        };
        let mut board = Board {
            builder: &mut builder,
            stage: &displayed.stage,
            bay,
            depth: None,
            pen,
            theme: appearance.theme,
            progress,
        };
        match plan.as_flat() {
            Some(Flat::Strip(strip, placed)) => board.strip(strip, &placed[..=step]),
            Some(Flat::Circles(circles, placed)) => board.circles(circles, placed, step),
            None => board.depth_plane(
                &displayed.placements(index)[..=step],
                displayed.space(index).map_or(&[], |space| &space.obstacles),
            ),
        }
    }
    for part in builder.into_parts(&mut meshes, &materials) {
        commands.spawn((Explanation, part));
    }
}

/// A plane to draw on: the strip, or a section of a space at some depth.
struct Board<'a> {
    builder: &'a mut ColouredMeshBuilder,
    stage: &'a Stage,
    bay: &'a Bay,
    depth: Option<f32>,
    pen: f32,
    theme: Theme,
    progress: f32,
}

impl Board<'_> {
    fn at(&self, point: Vec2) -> StagePoint {
        let local = self.depth.map_or([point.x, point.y, 0.05], |depth| {
            [depth + self.pen, point.x, point.y]
        });
        let at = [X, Y, Z].map(|axis| self.bay.origin[axis] + local[axis]);
        // The rings round circles reach past the container, and would run into the captions.
        let inside = |axis: usize| {
            at[axis]
                .max(self.bay.outer.min[axis])
                .min(self.bay.outer.max[axis])
        };
        if self.depth.is_some() {
            at
        } else {
            [inside(X), inside(Y), at[Z]]
        }
    }

    fn point(&self, point: [Length; 2]) -> Vec2 {
        Vec2::from(point.map(|length| self.stage.length(length)))
    }

    fn fill(&mut self, corners: &[Vec2], colour: Colour, opacity: f32) {
        let corners: Vec<_> = corners
            .iter()
            .map(|&corner| (self.at(corner), opacity))
            .collect();
        self.builder.translucent_face(&corners, colour);
    }

    fn stroke(&mut self, from: Vec2, to: Vec2, weight: f32, colour: Colour) {
        let side = (to - from).normalize_or_zero().perp() * self.pen * weight / 2.0;
        self.fill(
            &[from - side, to - side, to + side, from + side],
            colour,
            1.0,
        );
    }

    fn region(&mut self, corners: &[Vec2], weight: f32, colour: Colour, opacity: f32) {
        self.fill(corners, colour, opacity);
        (0..corners.len()).for_each(|corner| {
            self.stroke(
                corners[corner],
                corners[(corner + 1) % corners.len()],
                weight,
                colour,
            )
        });
    }

    fn rect(&mut self, rect: Rect, weight: f32, colour: Colour, opacity: f32) {
        self.region(
            &rect.corners().map(|corner| self.point(corner)),
            weight,
            colour,
            opacity,
        );
    }

    fn disc(&mut self, centre: Vec2, radius: f32, colour: Colour, opacity: f32) {
        let rim: Vec<_> = (0..40)
            .map(|spoke| {
                centre + radius * Vec2::from_angle(spoke as f32 * std::f32::consts::TAU / 40.0)
            })
            .collect();
        self.region(&rim, 0.8, colour, opacity);
    }

    /// The regions in which a corner of `parts` cannot lie, the line that rises through them, and its find.
    fn sweep(&mut self, taken: &[Rect], parts: &[Rect], room: [Length; 2], found: [Length; 2]) {
        let size = [X, Y].map(|axis| {
            parts
                .iter()
                .map(|part| part.max[axis])
                .max()
                .unwrap_or_default()
        });
        let clipped = |rect: Rect| Rect {
            min: rect.min.map(|at| at.max(Length::ZERO)),
            max: [X, Y].map(|a| rect.max[a].min(room[a])),
        };
        let regions = taken
            .iter()
            .rev()
            .flat_map(|other| parts.iter().map(move |part| other.no_fit(part)));
        let past_wall = Rect {
            min: [room[X] - size[X], Length::ZERO],
            max: room,
        };
        let opacity = 0.2 / (parts.len() as f32).sqrt();
        self.rect(past_wall, 0.0, self.theme.faint_text(), 0.22);
        for region in regions
            .take(MAX_REGIONS)
            .map(clipped)
            .filter(|region| region.area() > 0)
        {
            self.rect(
                region,
                if parts.len() > 4 { 0.0 } else { 0.6 },
                NO_FIT,
                opacity,
            );
        }
        let (point, width) = (self.point(found), self.point(room).x);
        let y = point.y * self.progress;
        self.stroke(
            Vec2::new(0.0, y),
            Vec2::new(width, y),
            2.2,
            self.theme.accent(),
        );
        if self.progress >= 1.0 {
            parts.iter().for_each(|part| {
                self.rect(
                    part.moved(found),
                    if parts.len() > 1 { 0.0 } else { 1.5 },
                    FOUND,
                    0.4,
                )
            });
            self.disc(point, 5.0 * self.pen, FOUND, 1.0);
        }
    }

    fn strip(&mut self, strip: &Strip, placed: &[PlacedShape]) {
        let Some((next, earlier)) = placed.split_last() else {
            return;
        };
        let taken: Vec<_> = earlier
            .iter()
            .flat_map(|shape| strip.parts(shape))
            .collect();
        let parts: Vec<_> = strip.shape(next.item).parts().collect();
        self.sweep(
            &taken,
            &parts,
            [strip.width, strip.height(placed)],
            next.position,
        );
    }

    fn depth_plane(&mut self, placed: &[Placement], obstacles: &[Cuboid]) {
        let Some((next, earlier)) = placed.split_last() else {
            return;
        };
        let met = earlier
            .iter()
            .map(|placement| &placement.body)
            .chain(obstacles)
            .filter(|body| body.overlaps_on(&next.body, X));
        let (taken, own): (Vec<_>, _) = (met.map(Cuboid::section).collect(), next.body.section());
        let room = [Y, Z].map(|axis| self.stage.to_length(self.bay.size[axis]));
        let whole = Rect::new([Length::ZERO; 2], room);
        // The plane itself lies inside the load, so what is projected on it is shown in front.
        self.depth = Some(self.stage.length(next.body.min[X]));
        self.rect(
            Rect {
                min: room.map(|side| side / -25),
                max: room.map(|side| side + side / 25),
            },
            2.0,
            self.theme.accent(),
            0.25,
        );
        self.depth = Some(self.stage.length(crate::model::extent(placed, X).1));
        self.rect(whole, 1.5, self.theme.panel(), 0.72);
        taken
            .iter()
            .for_each(|&rect| self.rect(rect, 1.0, self.theme.text(), 0.3));
        self.sweep(
            &taken,
            &[Rect::new([Length::ZERO; 2], own.size())],
            room,
            own.min,
        );
    }

    fn circles(&mut self, circles: &Circles, placed: &[PlacedDisc], step: usize) {
        let stage = self.stage;
        let scaled = |ticks: f64| stage.length(Length(ticks as i64));
        let (next, mut points) = (placed[step], free_points(circles, placed, step));
        for disc in placed[..step].iter().rev().take(MAX_REGIONS / 10) {
            self.disc(
                Vec2::from(disc.centre.map(scaled)),
                scaled(disc.radius + next.radius),
                NO_FIT,
                0.1,
            );
        }
        points.sort_by(|a, b| b[Y].total_cmp(&a[Y]));
        for point in &points[..(points.len() as f32 * self.progress) as usize] {
            self.disc(
                Vec2::from(point.map(scaled)),
                3.5 * self.pen,
                self.theme.accent(),
                1.0,
            );
        }
        if self.progress >= 1.0 {
            self.disc(
                Vec2::from(next.centre.map(scaled)),
                scaled(next.radius),
                FOUND,
                0.4,
            );
            self.disc(
                Vec2::from(next.centre.map(scaled)),
                5.0 * self.pen,
                FOUND,
                1.0,
            );
        }
    }
}
