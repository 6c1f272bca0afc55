//! Marks the securing on a view from above or from the side. Each item has its number, so that the
//! sheet can be printed without colour.

use super::projection::{Face, Projection, View};
use super::svg::{INK, Svg};
use crate::model::{Colour, X, Y};
use crate::securing::{Bounds, Grip, Item, Kind};
use crate::stage::theme::securing_colour;

const OUTLINE_WIDTH: f64 = 0.5;
const NET_LINE_WIDTH: f64 = 1.8;
const BADGE_RADIUS: f64 = 5.5;

pub fn draw(svg: &mut Svg, items: &[Item], projection: &Projection) {
    let face = if projection.view == View::Top {
        Face::Top
    } else {
        Face::NearSide
    };
    let corners = |bounds: &Bounds| projection.face(&bounds.to_cuboid(), face);
    let mut badges = Vec::new();
    // Airbags are the largest, and would hide the rest.
    let mut numbered: Vec<_> = items.iter().zip(1..).collect();
    numbered.sort_by_key(|(item, _)| item.kind != Kind::Airbag);
    for (item, number) in numbered {
        let colour = securing_colour(item.kind);
        let mut marked = item.bounds;
        match &item.grip {
            // Seen along a net, each face that it covers is a line.
            Grip::Blocks { pads, .. } if item.kind == Kind::Net => {
                let faces: Vec<_> = pads.iter().map(|pad| corners(&pad.bounds)).collect();
                svg.path(&faces, None, Some((colour, NET_LINE_WIDTH)));
                marked = pads[pads.len() / 2].bounds;
            }
            _ => svg.polygon(&corners(&item.bounds), colour, (INK, OUTLINE_WIDTH)),
        }
        let [first, _, opposite, _] = corners(&marked);
        badges.push((
            number,
            [X, Y].map(|axis| first[axis].midpoint(opposite[axis])),
        ));
    }
    for (number, centre) in badges {
        svg.circle(
            centre,
            BADGE_RADIUS,
            Some(Colour::WHITE),
            Some((INK, OUTLINE_WIDTH)),
        );
        let room = [2.0 * BADGE_RADIUS; 2];
        svg.label(
            centre,
            room,
            1.0..=BADGE_RADIUS + 1.0,
            Colour::WHITE,
            &u32::to_string(&number),
        );
    }
}
