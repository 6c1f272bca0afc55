//! Converts the axles of a scene file to the model.

use super::error::{Mistake, Within, mistake};
use super::values::{Reader, optional};
use crate::format::scene as file;
use crate::model::{AxleLimits, Axles, Trailer, Truck};

/// `None` when the entry switches the axles off.
pub fn convert(entry: &file::Axles, reader: Reader) -> Result<Option<Axles>, Mistake> {
    let axles = match entry {
        file::Axles::Unchecked => return Ok(None),
        file::Axles::Rigid { truck, limits } => Axles {
            truck: rigid_truck(truck, reader).within("truck")?,
            trailer: None,
            limits: axle_limits(limits, reader).within("limits")?,
        },
        file::Axles::Semi {
            tractor: front,
            trailer: rear,
            limits,
        } => Axles {
            truck: tractor(front, reader).within("tractor")?,
            trailer: Some(trailer(rear, reader).within("trailer")?),
            limits: axle_limits(limits, reader).within("limits")?,
        },
    };
    if axles.trailer.is_none() && axles.limits.trailer.is_some() {
        return mistake("a rigid truck has no trailer axle; its rear axle is `drive`")
            .within("trailer")
            .within("limits");
    }
    Ok(Some(axles))
}

fn rigid_truck(entry: &file::Truck, reader: Reader) -> Result<Truck, Mistake> {
    Ok(Truck {
        weight: reader.weight(entry.weight).within("weight")?,
        wheelbase: reader.side(entry.wheelbase).within("wheelbase")?,
        centre: reader.offset(entry.centre).within("centre")?,
        mount: reader.offset(entry.headboard).within("headboard")?,
    })
}

fn tractor(entry: &file::Tractor, reader: Reader) -> Result<Truck, Mistake> {
    Ok(Truck {
        weight: reader.weight(entry.weight).within("weight")?,
        wheelbase: reader.side(entry.wheelbase).within("wheelbase")?,
        centre: reader.offset(entry.centre).within("centre")?,
        mount: reader.offset(entry.kingpin).within("kingpin")?,
    })
}

fn trailer(entry: &file::Trailer, reader: Reader) -> Result<Trailer, Mistake> {
    Ok(Trailer {
        weight: reader.weight(entry.weight).within("weight")?,
        wheelbase: reader.side(entry.wheelbase).within("wheelbase")?,
        centre: reader.offset(entry.centre).within("centre")?,
        headboard: reader.offset(entry.headboard).within("headboard")?,
    })
}

fn axle_limits(entry: &file::Limits, reader: Reader) -> Result<AxleLimits, Mistake> {
    let limit = |field, value| optional(field, value, |number| reader.weight(number));
    Ok(AxleLimits {
        steer: limit("steer", entry.steer)?,
        drive: limit("drive", entry.drive)?,
        trailer: limit("trailer", entry.trailer)?,
        gross: limit("gross", entry.gross)?,
    })
}
