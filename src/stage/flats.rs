//! 2D plans side by side, lying on the ground.

use super::{Arrival, Bay, Bounds, Form, Piece, Stage};
use crate::model::{Flat, ItemId, Length, Outline, Plan, X, Y};

/// The longer side of the first container, in stage units.
const SIDE: f64 = 10.0;
/// Room round a container for its walls and its height mark.
const MARGIN: f32 = 0.25;
const MARK_WIDTH: f32 = 1.1;

pub fn lay_out(stage: &mut Stage, plans: &[&Plan]) {
    let flats: Vec<_> = plans.iter().filter_map(|plan| plan.as_flat()).collect();
    let extent = |flat: &Flat, axis: usize| {
        flat.outline().bounds()[1][axis] - flat.outline().bounds()[0][axis]
    };
    let [width, height] = [X, Y].map(|axis| {
        flats
            .iter()
            .map(|flat| extent(flat, axis))
            .fold(1.0, f64::max)
    });
    stage.units_a_metre = SIDE / width.max(height) * Length::mm(1000).as_f64();
    let scale = |ticks: f64| (ticks * SIDE / width.max(height)) as f32;
    for (index, &flat) in flats.iter().enumerate() {
        let [low, high] = flat.outline().bounds().map(|corner| corner.map(scale));
        let origin = [
            index as f32 * (scale(width) + 2.0 * MARK_WIDTH) - low[X],
            -low[Y],
            0.0,
        ];
        let top = if flat.is_strip() {
            scale(height) + 2.0 * MARGIN
        } else {
            high[Y] + MARGIN
        };
        let beside = if flat.is_strip() { MARK_WIDTH } else { MARGIN };
        let outer = Bounds {
            min: [low[X] - beside, low[Y] - MARGIN, 0.0],
            max: [high[X] + beside, top, 0.0],
        }
        .moved(origin);
        let size = [high[X] - low[X], high[Y] - low[Y], 0.0];
        stage.bays.push(Bay {
            plan: index,
            loaded: None,
            origin,
            size,
            outer,
            steps: 0..flat.count(),
        });
        let piece = |step, item, centre: [f64; 2], size: [f64; 2], form| Piece {
            item,
            bay: index,
            step,
            centre: [
                origin[X] + scale(centre[X]),
                origin[Y] + scale(centre[Y]),
                0.0,
            ],
            size: [scale(size[X]), scale(size[Y]), 0.01],
            form,
            arrival: Arrival::Grow,
            not_before: 0,
        };
        match flat {
            Flat::Strip(strip, placed) => {
                stage
                    .pieces
                    .extend(placed.iter().enumerate().map(|(step, shape)| {
                        let (body, item) = (strip.bounds(shape).slab(), shape.item);
                        let form = if strip.shape(item).figure.is_some() {
                            Form::Figure(item)
                        } else {
                            Form::Tile
                        };
                        piece(
                            step,
                            item,
                            [X, Y].map(|axis| body.centre()[axis]),
                            strip.shape(item).size.map(Length::as_f64),
                            form,
                        )
                    }))
            }
            Flat::Circles(_, placed) => {
                stage
                    .pieces
                    .extend(placed.iter().enumerate().map(|(step, disc)| {
                        piece(
                            step,
                            disc.item,
                            disc.centre,
                            [2.0 * disc.radius; 2],
                            Form::Disc,
                        )
                    }));
            }
        }
    }
}

impl Plan {
    /// Whether a point of a piece's unit square, from its least corner, is on the piece.
    pub fn form_covers(&self, form: Form, at: [f32; 2]) -> bool {
        let on_figure = |item: ItemId| {
            let Some(Flat::Strip(strip, _)) = self.as_flat() else {
                return false;
            };
            let shape = strip.shape(item);
            let point =
                [X, Y].map(|axis| Length((f64::from(at[axis]) * shape.size[axis].as_f64()) as i64));
            shape.parts().any(|part| {
                (0..2).all(|axis| (part.min[axis]..=part.max[axis]).contains(&point[axis]))
            })
        };
        match form {
            Form::Disc => (at[X] - 0.5).hypot(at[Y] - 0.5) <= 0.5,
            Form::Figure(item) => on_figure(item),
            _ => true,
        }
    }

    /// Whether the container of a 2D plan is round.
    pub fn is_round(&self) -> bool {
        matches!(
            self.as_flat().map(Flat::outline),
            Some(Outline::Round { .. })
        )
    }
}
