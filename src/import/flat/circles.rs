//! Converts the circles problem.

use crate::format::scene as file;
use crate::import::error::{Mistake, Within, each};
use crate::import::item::item;
use crate::import::values::{self, Reader};
use crate::model::{Circles, Container, Disc, limits};

pub fn circles(
    container: &file::Container,
    items: &[file::Circle],
    reader: Reader,
) -> Result<Circles, Mistake> {
    let container = convert_container(container, reader).within("container")?;
    let discs = each(items, |row, entry| disc(row, entry, reader)).within("items")?;
    let pieces = discs.iter().map(|disc| u64::from(disc.item.quantity)).sum();
    values::within_limit(pieces, limits::CIRCLES, "circles").within("items")?;
    Ok(Circles { container, discs })
}

fn convert_container(entry: &file::Container, reader: Reader) -> Result<Container, Mistake> {
    Ok(match *entry {
        file::Container::Circle { radius } => Container::Circle {
            radius: reader.side(radius).within("radius")?,
        },
        file::Container::SmallestCircle => Container::SmallestCircle,
        file::Container::Strip { width } => Container::Strip {
            width: reader.side(width).within("width")?,
        },
        file::Container::Rectangle { width, height } => Container::Rectangle {
            width: reader.side(width).within("width")?,
            height: reader.side(height).within("height")?,
        },
    })
}

fn disc(row: usize, entry: &file::Circle, reader: Reader) -> Result<Disc, Mistake> {
    Ok(Disc {
        item: item(row, &entry.name, entry.quantity, &entry.colour)?,
        radius: reader.side(entry.radius).within("radius")?,
    })
}
