//! Converts the axles of a scene file to the model.

use super::error::{Mistake, Within, mistake};
use super::values::{Reader, optional};
use crate::format::{Number, scene as file};
use crate::model::{AxleLimits, Axles, Slide, Trailer, Truck};

/// Each position is tried for every load. Real tandems have up to about 50.
const MAX_TANDEM_POSITIONS: i64 = 100;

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
        slide: optional("slide", entry.slide.as_ref(), |entry| slide(entry, reader))?,
    })
}

fn slide(entry: &file::Slide, reader: Reader) -> Result<Slide, Mistake> {
    let slide = Slide {
        shortest: reader.side(entry.shortest).within("shortest")?,
        longest: reader.side(entry.longest).within("longest")?,
        step: reader.side(entry.step).within("step")?,
        limit: None,
    };
    if slide.longest < slide.shortest {
        return mistake("the longest wheelbase is less than the shortest").within("longest");
    }
    if (slide.longest - slide.shortest) / slide.step >= MAX_TANDEM_POSITIONS {
        let message =
            format!("a tandem has at most {MAX_TANDEM_POSITIONS} positions; give a longer step");
        return mistake(message).within("step");
    }
    Ok(slide)
}

/// Keeps a sliding tandem within `limit` of the kingpin.
pub fn limit_slide(
    axles: &mut Option<Axles>,
    limit: Number,
    reader: Reader,
) -> Result<(), Mistake> {
    let limit = reader.side(limit)?;
    let Some(slide) = axles
        .as_mut()
        .and_then(|axles| axles.trailer.as_mut()?.slide.as_mut())
    else {
        return mistake("this is for a trailer with a sliding tandem; give its `slide` first");
    };
    if limit < slide.shortest {
        let shortest = reader.units.show_length(slide.shortest);
        return mistake(format!(
            "this tandem slides no further forward than {shortest}"
        ));
    }
    slide.limit = Some(limit);
    Ok(())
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
