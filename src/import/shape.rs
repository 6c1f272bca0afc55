//! Reads the shape of a row's pieces and the way round that one stands, and refuses what makes no sense.

use super::error::{Mistake, Within, mistake};
use super::values::{self, Reader, optional};
use crate::format::{Number, scene as file};
use crate::model::{
    Cargo, CargoShape, Cuboid, Length, Lying, Orientation, Point, TOUCHING, Turn, X, Y, Z,
};

/// Gives a row the fields of its entry that tell of its shape.
pub fn read(cargo: &mut Cargo, entry: &file::Cargo, reader: Reader) -> Result<(), Mistake> {
    // `cylinder` adds nothing to `lying`, and is no contradiction of it.
    if let Some(way) = entry.lying {
        lay_down(cargo, way.into()).within("lying")?;
    } else if entry.cylinder == Some(true) {
        make_drum(cargo).within("cylinder")?;
    }
    optional("nesting", entry.nesting, |depth| {
        set_nesting(cargo, reader.position(depth)?)
    })?;
    optional("centre", entry.centre, |centre| {
        set_centre(cargo, values::all(centre, |at| reader.offset(at))?)
    })?;
    cargo.packaging = entry.packaging.map(Into::into);
    Ok(())
}

pub fn make_drum(cargo: &mut Cargo) -> Result<(), Mistake> {
    if cargo.size[X] != cargo.size[Y] || !cargo.must_stay_upright() {
        return mistake(
            "a cylinder stands upright, and its size is (diameter, diameter, height); for one on \
             its side, give `lying`",
        );
    }
    cargo.shape = CargoShape::Drum;
    Ok(())
}

pub fn lay_down(cargo: &mut Cargo, way: Lying) -> Result<(), Mistake> {
    if cargo.size[Y] != cargo.size[Z] {
        return mistake("the size of a lying cylinder is (length, diameter, diameter)");
    }
    if !cargo.must_stay_upright() {
        return mistake("a lying cylinder is never stood on end, so leave its `orientation` out");
    }
    if way == Lying::Either && cargo.orientation == Orientation::Fixed {
        return mistake("a `Fixed` cylinder cannot lie either way; say `Along` or `Across`");
    }
    cargo.shape = CargoShape::Lying(way);
    Ok(())
}

/// The shape must have been set.
pub fn set_nesting(cargo: &mut Cargo, depth: Length) -> Result<(), Mistake> {
    if depth >= cargo.size[Z] {
        return mistake("a piece cannot sink into another by its whole height or more");
    }
    if depth > Length::ZERO && cargo.is_lying() {
        return mistake("a lying cylinder does not nest");
    }
    if depth > Length::ZERO && matches!(cargo.orientation, Orientation::Vertical([_, _, false])) {
        return mistake(
            "a piece nests only when it stands upright, which its `orientation` forbids",
        );
    }
    cargo.nesting = depth;
    Ok(())
}

/// The shape must have been set.
pub fn set_centre(cargo: &mut Cargo, centre: Point) -> Result<(), Mistake> {
    let off_middle = |axis: usize| centre[axis].as_f64() - cargo.size[axis].as_f64() / 2.0;
    let is_in_box =
        (X..=Z).all(|axis| Length::ZERO < centre[axis] && centre[axis] < cargo.size[axis]);
    let is_outside_rim = cargo.shape == CargoShape::Drum
        && off_middle(X).hypot(off_middle(Y)) >= cargo.size[X].as_f64() / 2.0;
    if !is_in_box || is_outside_rim {
        return mistake(
            "the centre of gravity must lie inside the piece; it is measured from a corner, along \
             the length, the width and the height",
        );
    }
    if cargo.is_lying() && off_middle(Y).hypot(off_middle(Z)) > TOUCHING.as_f64() {
        return mistake("a lying cylinder would roll unless its centre of gravity is on its axis");
    }
    cargo.centre = Some(centre);
    Ok(())
}

/// The way round that a placed piece stands, from its centre of gravity in the space.
pub fn turn(
    cargo: &Cargo,
    body: &Cuboid,
    centre: Option<[Number; 3]>,
    reader: Reader,
) -> Result<Turn, Mistake> {
    // A piece of the wrong size is a fault for `check` to tell.
    let matters = !cargo.centres_in(body.size()).is_empty();
    let turn = optional(
        "centre_of_gravity",
        centre.filter(|_| matters),
        |centre| match cargo.turn_with_centre_at(body, values::all(centre, |at| reader.offset(at))?)
        {
            Some(turn) => Ok(turn),
            None => mistake("no allowed turn of the piece puts its row's `centre` there"),
        },
    )?;
    Ok(turn.unwrap_or_default())
}
