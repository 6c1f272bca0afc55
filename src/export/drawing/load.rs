//! A loaded space drawn isometrically, from above and from the side.

use super::hall;
use super::svg::{FAINT, Font, INK, PAPER, Spot, Svg};
use crate::model::{
    BoxTree, Colour, Cuboid, Length, Load, ORIGIN, Size, Solid, Space, Units, X, Y, Z,
};

const EARLIER: Colour = Colour::hex(0xf3f4f6);
const EARLIER_INK: Colour = Colour::hex(0xb4bac4);
const OBSTACLE: Colour = Colour::hex(0x9aa3af);
const LABEL_SIZES: [f64; 2] = [3.6, 11.0];
/// How far right on the sheet x and y lead.
const ISOMETRIC_RIGHT: [f64; 2] = [0.92, 0.62];
const SPOKES: usize = 24;

#[derive(Clone, Copy, PartialEq)]
pub enum Aspect {
    Isometric,
    Top,
    Side,
}

/// Where on the sheet a picture goes.
#[derive(Clone, Copy)]
pub struct Area {
    pub corner: Spot,
    pub size: [f64; 2],
}

pub struct Subject<'a> {
    pub load: &'a Load,
    pub space: &'a Space,
    /// The part of the space to fit into the picture.
    pub size: Size,
    pub solids: &'a [Solid],
    /// The steps before this one are drawn pale.
    pub first_new: usize,
    pub units: Units,
}

struct Shape {
    body: Cuboid,
    colour: Colour,
    ink: Colour,
    label: Option<String>,
    is_round: bool,
}

impl Aspect {
    /// Seen from the door's end, the side at y = 0, and above.
    fn project(self, [x, y, z]: [f64; 3]) -> Spot {
        match self {
            Self::Isometric => [
                ISOMETRIC_RIGHT[X] * x + ISOMETRIC_RIGHT[Y] * y,
                0.24 * x - 0.42 * y - 0.95 * z,
            ],
            Self::Top => [x, -y],
            Self::Side => [x, -z],
        }
    }
}

pub fn draw(sheet: &mut Svg, subject: &Subject, aspect: Aspect, area: Area) {
    let [length, width, height] = subject.size.map(Length::as_f64);
    let corners = (0..8).map(|bits| {
        aspect.project([0, 1, 2].map(|axis| {
            if bits >> axis & 1 == 1 {
                [length, width, height][axis]
            } else {
                0.0
            }
        }))
    });
    let [low, high] = [f64::min, f64::max].map(|pick| {
        corners
            .clone()
            .reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])])
            .unwrap_or_default()
    });
    let scale = (area.size[0] / (high[0] - low[0]).max(1.0))
        .min(area.size[1] / (high[1] - low[1]).max(1.0));
    let at = |point: [f64; 3]| {
        [0, 1].map(|axis| {
            area.corner[axis]
                + area.size[axis] / 2.0
                + (aspect.project(point)[axis] - (low[axis] + high[axis]) / 2.0) * scale
        })
    };
    let whole = Cuboid::new(ORIGIN, subject.size);
    for axis in [X, Y, Z] {
        sheet.path(
            [&face(&whole, axis, axis == Y).map(at)[..]],
            Some(PAPER),
            Some((FAINT, 0.6)),
        );
    }
    if let Some(own) = subject
        .space
        .hall
        .as_ref()
        .filter(|_| aspect != Aspect::Side)
    {
        hall::floor(sheet, own, subject.size[X], &at);
    }
    let mut shapes = shapes(subject, aspect);
    match aspect {
        Aspect::Isometric => shapes = back_to_front(shapes),
        Aspect::Top => shapes.sort_by_key(|shape| shape.body.max[Z]),
        Aspect::Side => shapes.sort_by_key(|shape| std::cmp::Reverse(shape.body.min[Y])),
    }
    let sides: &[usize] = match aspect {
        Aspect::Isometric => &[Y, X, Z],
        Aspect::Top => &[Z],
        Aspect::Side => &[Y],
    };
    shapes
        .iter()
        .for_each(|shape| paint(sheet, shape, sides, &at));
    if let Some(own) = subject
        .space
        .hall
        .as_ref()
        .filter(|_| aspect == Aspect::Top)
    {
        hall::names(sheet, own, &at);
    }
    if aspect != Aspect::Isometric {
        let small = Font::plain(7.5).coloured(FAINT);
        let ([left, bottom], [right, _]) = (at([0.0; 3]), at([length, 0.0, 0.0]));
        let across = if aspect == Aspect::Top {
            subject.size[Y]
        } else {
            subject.size[Z]
        };
        let name = if aspect == Aspect::Top {
            "From above"
        } else {
            "From the side"
        };
        sheet.text(
            [left, bottom + 10.0],
            small,
            area.size[0],
            &format!(
                "{name}: {}",
                subject.units.show_sides(&[subject.size[X], across])
            ),
        );
        sheet.text(
            [right.max(left + 190.0), bottom + 10.0],
            small.right(),
            60.0,
            if subject.space.has_door_end() {
                "door →"
            } else {
                ""
            },
        );
    }
}

fn shapes(subject: &Subject, aspect: Aspect) -> Vec<Shape> {
    let obstacle = |body: &Cuboid| {
        let max = [X, Y, Z].map(|axis| body.max[axis].min(subject.size[axis]));
        Shape {
            body: Cuboid { max, ..*body },
            colour: OBSTACLE,
            ink: INK,
            label: None,
            is_round: false,
        }
    };
    let solid = |solid: &Solid| {
        let (cargo, is_new) = (
            subject.load.cargo(solid.item),
            solid.step >= subject.first_new,
        );
        let colour = if !is_new {
            EARLIER
        } else if solid.is_deck {
            Colour::WOOD
        } else {
            cargo.item.colour
        };
        Shape {
            body: solid.body,
            colour,
            ink: if is_new { INK } else { EARLIER_INK },
            label: (is_new && !solid.is_deck).then(|| (solid.item.0 + 1).to_string()),
            is_round: cargo.is_round,
        }
    };
    // From above, the beams of empty levels would hide the goods under them.
    let hides_goods = |body: &Cuboid| {
        aspect == Aspect::Top && subject.space.hall.is_some() && body.min[Z] > Length::ZERO
    };
    let fixed = subject
        .space
        .obstacles
        .iter()
        .filter(|body| body.min[X] < subject.size[X] && !hides_goods(body));
    fixed
        .map(obstacle)
        .chain(subject.solids.iter().map(solid))
        .collect()
}

/// Each shape after all that it could hide, without those that are wholly covered.
fn back_to_front(shapes: Vec<Shape>) -> Vec<Shape> {
    let mut tree = BoxTree::new(shapes.iter().map(|shape| shape.body));
    let is_covered = |body: &Cuboid| {
        let skins = [
            body.moved(X, body.size()[X] + Length::TICK).skin_before(X),
            body.skin_before(Y),
            body.moved(Z, body.size()[Z] + Length::TICK).skin_before(Z),
        ];
        skins.iter().all(|skin| {
            let shared = |other: usize| Cuboid {
                min: [X, Y, Z].map(|a| skin.min[a].max(shapes[other].body.min[a])),
                max: [X, Y, Z].map(|a| skin.max[a].min(shapes[other].body.max[a])),
            };
            tree.within(skin)
                .into_iter()
                .filter(|&other| !shapes[other].is_round)
                .map(|other| shared(other).volume())
                .sum::<u128>()
                >= skin.volume()
        })
    };
    let mut due: Vec<_> = shapes
        .iter()
        .map(|shape| !is_covered(&shape.body))
        .collect();
    (0..shapes.len())
        .filter(|&index| !due[index])
        .for_each(|index| tree.remove(index));
    let (mut order, mut stack) = (Vec::new(), Vec::new());
    for seed in 0..shapes.len() {
        let mut next = due[seed].then_some(seed);
        while next.is_some() || !stack.is_empty() {
            match next {
                Some(index) => {
                    (due[index], ()) = (false, tree.remove(index));
                    stack.push(index);
                }
                None => order.extend(stack.pop()),
            }
            next = stack.last().and_then(|&top| {
                // Nested drums share their bounding boxes, so their middles decide.
                let (Cuboid { min, max }, inset) = (
                    shapes[top].body,
                    if shapes[top].is_round {
                        shapes[top].body.size()[X] / 2
                    } else {
                        Length::ZERO
                    },
                );
                tree.any_below(
                    u32::MAX,
                    &Cuboid {
                        min: [Length(-1), min[Y] + inset, Length(i64::MIN)],
                        max: [max[X] - inset, Length::MAX, max[Z]],
                    },
                )
            });
        }
    }
    let mut shapes: Vec<_> = shapes.into_iter().map(Some).collect();
    order
        .into_iter()
        .filter_map(|index| shapes[index].take())
        .collect()
}

fn face(body: &Cuboid, axis: usize, is_far: bool) -> [[f64; 3]; 4] {
    let ends = [body.min, body.max];
    [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(u, v)| {
        let end = |a: usize| {
            if a == axis {
                usize::from(is_far)
            } else if a == usize::from(axis == X) {
                u
            } else {
                v
            }
        };
        [X, Y, Z].map(|a| ends[end(a)][a].as_f64())
    })
}

fn paint(sheet: &mut Svg, shape: &Shape, sides: &[usize], at: &impl Fn([f64; 3]) -> Spot) {
    let stroke = Some((shape.ink, 0.4));
    let shaded = |axis: usize| {
        shape.colour.mix(
            Colour::BLACK,
            if sides.len() > 1 {
                [0.2, 0.08, 0.0][axis]
            } else {
                0.0
            },
        )
    };
    let is_drum = shape.is_round && sides.contains(&Z);
    if is_drum {
        let ([x, y, _], radius) = (shape.body.centre(), shape.body.size()[X].as_f64() / 2.0);
        // The rim from its rightmost point on the sheet, round the back and then the front.
        let rim = |z: Length, spoke: usize| {
            let angle = ISOMETRIC_RIGHT[Y].atan2(ISOMETRIC_RIGHT[X])
                + std::f64::consts::TAU * spoke as f64 / SPOKES as f64;
            at([
                x + radius * angle.cos(),
                y + radius * angle.sin(),
                z.as_f64(),
            ])
        };
        let wall: Vec<_> = (SPOKES / 2..=SPOKES)
            .map(|spoke| rim(shape.body.min[Z], spoke))
            .chain([0, SPOKES / 2].map(|spoke| rim(shape.body.max[Z], spoke)))
            .collect();
        sheet.path(
            (sides.len() > 1).then_some(&wall[..]),
            Some(shaded(X)),
            stroke,
        );
        sheet.path(
            [&(0..SPOKES)
                .map(|spoke| rim(shape.body.max[Z], spoke))
                .collect::<Vec<_>>()[..]],
            Some(shape.colour),
            stroke,
        );
    }
    for &axis in sides.iter().filter(|&&axis| !is_drum || axis == Z) {
        let corners = face(&shape.body, axis, axis != Y).map(at);
        if !is_drum {
            sheet.path([&corners[..]], Some(shaded(axis)), stroke);
        }
        let [a, b, c, d] = corners;
        let room = [(b[0] - a[0]).abs(), (d[1] - a[1]).abs()];
        shape.label.iter().for_each(|label| {
            sheet.label(
                [(a[0] + c[0]) / 2.0, (a[1] + c[1]) / 2.0],
                room,
                LABEL_SIZES,
                shape.colour,
                label,
            )
        });
    }
}
