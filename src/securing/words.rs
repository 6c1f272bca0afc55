//! The securing in sentences, for the load sheet, the viewer and the plan file.

use super::bedding::BEAM_HEIGHT;
use super::item::{Cause, Grip, Item, Kind, Line, Method, WallLoad};
use super::kit::Kit;
use super::leg::Leg;
use super::ratings::{AIRBAG_PRESSURE, BRACE_STRENGTH, FILLER_PRESSURE, MAX_PLAY, NET_STRENGTH};
use super::shortfall::listed;
use crate::model::{
    ASSUMED_DENSITY, Direction, Friction, LashingPoints, Law, Load, Placement, Space, Units,
    Weight, X, Y, Z, capitalised, counted,
};
use crate::words::{Message, Value, message};

pub const NO_CERTIFICATE: &str = "This is an estimate by EN 12195-1 and the CTU Code, and no certificate. \
    Whoever loads the vehicle must check it against the real cargo and equipment.";

/// Such as `At departure` or `After stop 2`.
pub fn leg_name(after_stop: u32) -> String {
    match after_stop {
        0 => "At departure".into(),
        stop => format!("After stop {stop}"),
    }
}

/// Such as `3 top-over straps, 1 net`.
pub fn shopping_list(counts: &[(Kind, u32)]) -> String {
    let entries: Vec<_> = counts
        .iter()
        .map(|&(kind, count)| counted(count, kind.label()))
        .collect();
    if entries.is_empty() {
        "nothing to fit".into()
    } else {
        entries.join(", ")
    }
}

/// The same for what a leg is given, where an empty list may mean that nothing helps.
pub fn shopping_list_for(leg: &Leg, counts: &[(Kind, u32)]) -> String {
    if counts.is_empty() && !leg.shortfalls.is_empty() {
        "none of the gear will do".into()
    } else {
        shopping_list(counts)
    }
}

/// What to take along for a whole round. Equipment is used again, so it is the most that any leg needs.
pub fn counts_for_round(legs: &[Leg]) -> Vec<(Kind, u32)> {
    let mut most = std::collections::BTreeMap::new();
    for (kind, count) in legs.iter().flat_map(Leg::counts) {
        let so_far = most.entry(kind).or_insert(count);
        *so_far = count.max(*so_far);
    }
    most.into_iter().collect()
}

/// Such as `Airbag` or `2 chains, lashed direct`.
pub fn name(item: &Item) -> String {
    let things = match item.count {
        1 => capitalised(item.kind.label()),
        count => counted(count, item.kind.label()),
    };
    match item.method {
        Some(method) => message!(
            "lashing",
            things = Value::Name(things),
            method = method.word()
        )
        .plain_text(),
        None => things,
    }
}

/// Where an item goes, such as `590 cm from the headboard`.
pub fn place(item: &Item, units: Units) -> String {
    let measured = |metres: f64| units.length.as_measured(metres);
    let stretch = |axis: usize| {
        let from = Value::Name(units.number(measured(item.bounds.min[axis])));
        message!("stretch", from, to = measured(item.bounds.max[axis]))
    };
    let list = |places: &mut dyn Iterator<Item = f64>| {
        let mut places: Vec<_> = places.map(measured).collect();
        places.sort_unstable();
        places.dedup();
        let mut numbers = Vec::from_iter(places.iter().map(|&at| units.number(at)));
        let last = numbers.pop().unwrap_or_default();
        let numbers = if numbers.is_empty() {
            last
        } else {
            format!("{} and {last}", numbers.join(", "))
        };
        Value::Name(format!("{numbers} {}", units.length.word()))
    };
    let [along, across, up] = [X, Y, Z].map(stretch);
    let points = list(
        &mut item
            .lines
            .iter()
            .flat_map(|line| &line.anchors)
            .map(|anchor| anchor[X]),
    );
    let corner = item.lines.first().map_or([0.0; 3], |line| line.path[1]);
    let direction = item
        .pads()
        .first()
        .map_or("forward", |pad| pad.direction.word());
    let place = match (item.method, item.kind) {
        (Some(Method::TopOver), _) => message!("place-top-over", at = measured(corner[X]), points),
        (Some(Method::Spring), _) => {
            let up = list(&mut item.lines.iter().map(|line| line.path[1][Z]));
            message!(
                "place-spring",
                direction,
                at = measured(corner[X]),
                up,
                points
            )
        }
        (Some(Method::Loop), _) => {
            let at = list(&mut item.lines.iter().map(|line| line.path[1][X]));
            message!("place-loop", direction, at, points)
        }
        (Some(Method::Direct), _) => {
            let way = |line: &Line| {
                let [eye, anchor] = [line.path[0], line.path[1]];
                let sides = if (eye[Y] < item.bounds.middle(Y)) == (anchor[Y] == 0.0) {
                    "same"
                } else {
                    "crossed"
                };
                message!(
                    "way-direct",
                    from = measured(eye[X]),
                    to = measured(anchor[X]),
                    sides
                )
                .text(units)
            };
            let ways = Vec::from_iter(item.lines.iter().step_by(2).map(way)).join("; ");
            message!(
                "place-direct",
                ways = Value::Name(ways),
                up = measured(item.bounds.max[Z])
            )
        }
        (_, Kind::Mat) => message!("place-mat", along),
        (_, Kind::Bedding) => message!("place-bedding", along, height = measured(BEAM_HEIGHT)),
        (_, Kind::Chock) => message!(
            "place-chocks",
            along,
            across,
            up = measured(item.bounds.min[Z])
        ),
        (_, Kind::Cradle) => message!("place-cradle", along, across),
        (_, Kind::Bar) => {
            let up = list(&mut item.parts().into_iter().map(|(room, _)| room.middle(Z)));
            message!("place-bars", at = measured(item.bounds.middle(X)), up)
        }
        (_, Kind::Net) => message!("place-net", along, up, points),
        _ => message!("place-room", along, across, up),
    };
    place.text(units)
}

/// When an item of the departure is fitted, among so many steps.
pub fn turn(item: &Item, steps: usize) -> String {
    let step = item.fitting.before_step;
    let mut turn = if step < steps {
        message!("turn-before", step = Value::Index(step))
    } else {
        message!("turn-at-end")
    };
    if let Some(step) = item.fitting.hook_on_before {
        turn = message!("turn-hooked-on", turn, step = Value::Index(step));
    }
    turn.plain_text()
}

/// Why an item is needed, and how hard it works.
pub fn reason(item: &Item, law: Law, units: Units) -> String {
    let cause = cause(item, law, units);
    let reason = match &item.grip {
        Grip::Blocks(hold) => {
            let used = |direction: &&Direction| {
                hold.forces[direction.index()] / hold.strengths[direction.index()]
            };
            let worst = item
                .against
                .iter()
                .max_by(|a, b| used(a).total_cmp(&used(b)));
            let index = worst.map_or(0, |direction| direction.index());
            let [force, strength] = [hold.forces[index].max(1.0), hold.strengths[index]]
                .map(|own| Value::Force(own, law));
            message!("reason-blocks", cause, force, strength)
        }
        Grip::Presses(press) => message!("reason-presses", cause, angle = press.angle.round()),
        Grip::Underlies | Grip::Bears | Grip::Wedges(_) => cause,
    };
    reason.text(units)
}

fn cause(item: &Item, law: Law, units: Units) -> Message {
    let directions = listed(&item.against);
    let count = item.holds.len();
    let cause = match item.cause {
        Cause::WeakWall(load) if load.strength == 0.0 => {
            let force = Value::Force(load.force, law);
            return message!("cause-no-wall", direction = load.direction.word(), force);
        }
        Cause::WeakWall(load) => {
            let [force, excess] = [load.force, load.excess()].map(|own| Value::Force(own, law));
            return message!(
                "cause-weak-wall",
                direction = load.direction.word(),
                force,
                excess
            );
        }
        Cause::Gap(width) if width > MAX_PLAY => {
            let gap = units.length.as_measured(width);
            return message!("cause-gap", gap, count, directions);
        }
        Cause::WeakFloor(kilograms) => {
            return message!(
                "cause-weak-floor",
                weight = Weight::kg(kilograms.round() as i64)
            );
        }
        Cause::OpenSides => return message!("cause-open-sides", law = law.word()),
        Cause::Slippery => return message!("cause-slippery"),
        Cause::Hollow => return message!("cause-hollow"),
        Cause::Gap(_) | Cause::GapsAddUp => "gaps",
        Cause::Slides => "slides",
        Cause::Tips => "tips",
        Cause::Rolls => "rolls",
        Cause::OpenFace => "open",
        Cause::LightNeighbour => "light",
    };
    message!("cause", cause, count, directions)
}

/// Such as `4,120 daN of 5,000 daN`.
pub fn wall_load(load: WallLoad, law: Law) -> String {
    let [force, strength] = [load.force, load.strength].map(|own| Value::Force(own, law));
    let message = match load.strength {
        0.0 => message!("wall-holds-nothing"),
        f64::INFINITY => message!("wall-load-unknown-strength", force),
        _ => message!("wall-load", force, strength),
    };
    message.plain_text()
}

/// All that the figures for a loaded space rest on, a sentence each. `kinds` are those that are fitted.
pub fn assumptions(
    load: &Load,
    space: &Space,
    placements: &[Placement],
    kinds: &[(Kind, u32)],
    units: Units,
) -> Vec<String> {
    let journeys = load.journeys_of(space);
    let force = |own: f64| Value::Force(own, space.law);
    let directions = [Direction::Forward, Direction::Back, Direction::Left];
    let [forward, back, sideways] = directions.map(|direction| {
        let accelerations = journeys.accelerations(direction);
        accelerations.first().map_or(0.0, |worst| worst.level)
    });
    let [front, rear, side] = directions.map(|direction| match space.wall_strength(direction) {
        0.0 => message!("strength-none").into(),
        f64::INFINITY => message!("strength-unknown").into(),
        strength => force(strength),
    });
    let cargo = || placements.iter().map(|piece| load.cargo(piece.item));
    let frictions = || cargo().map(|cargo| cargo.friction(space));
    let [least, most] = [frictions().min(), frictions().max()]
        .map(|friction| friction.unwrap_or(Friction::UNKNOWN).value());
    let on_mat = Friction::MAT.value();
    let journeys = Value::Name(journeys.describe());

    let mut sentences = vec![
        message!("assumed-journey", journeys, forward, back, sideways),
        if least == most {
            message!("assumed-friction", least, on_mat)
        } else {
            message!("assumed-frictions", least, most, on_mat)
        },
        message!("assumed-walls", front, side, rear),
        match space.points() {
            LashingPoints::Unfitted => message!("assumed-no-points"),
            LashingPoints::Fitted { pitch, strength } => {
                message!("assumed-points", pitch, strength = force(strength))
            }
        },
    ];
    let kit = Kit::of(load, space, 0.0);
    sentences.extend(kinds.iter().filter_map(|&(kind, _)| {
        let strength = force(match kind {
            Kind::Strap | Kind::Chain => kit.capacity(kind),
            Kind::Bar => kit.bar_strength,
            Kind::Airbag => AIRBAG_PRESSURE,
            Kind::Filler => FILLER_PRESSURE,
            Kind::Brace => BRACE_STRENGTH,
            Kind::Net => NET_STRENGTH,
            Kind::Mat | Kind::Bedding | Kind::Chock | Kind::Cradle => return None,
        });
        Some(message!(
            "assumed-gear",
            kind = kind.word(),
            strength,
            tension = force(kit.tension(kind))
        ))
    }));
    sentences.push(message!("assumed-cargo"));
    if cargo().any(|cargo| cargo.weight == Weight::ZERO) {
        sentences.push(message!("assumed-density", density = ASSUMED_DENSITY));
    }
    sentences
        .iter()
        .map(|sentence| sentence.text(units))
        .collect()
}
