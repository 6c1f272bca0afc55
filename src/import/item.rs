//! Converts the fields that a row of any problem has: its name, quantity and colour.

use super::error::{Mistake, mistake};
use super::values::{self, optional};
use crate::format::{Number, scene as file};
use crate::model::{Colour, Item, ItemId, NAMED_COLOURS};

/// The item of the row with this index. A name or a colour that is left out is generated.
pub fn item(
    row: usize,
    name: &Option<String>,
    quantity: Option<Number>,
    colour: &Option<file::Colour>,
) -> Result<Item, Mistake> {
    let quantity = optional("quantity", quantity, values::count)?.unwrap_or(1);
    let colour = optional("colour", colour.as_ref(), convert_colour)?;
    let generated = Item::generated(ItemId(row), quantity);
    Ok(Item {
        name: name.clone().unwrap_or(generated.name),
        colour: colour.unwrap_or(generated.colour),
        quantity,
    })
}

fn convert_colour(colour: &file::Colour) -> Result<Colour, Mistake> {
    match colour {
        file::Colour::Channels(channels) => Ok(Colour(*channels)),
        file::Colour::Text(text) => parse_colour(text),
    }
}

fn parse_colour(text: &str) -> Result<Colour, Mistake> {
    let Some(colour) = Colour::parse(text) else {
        let names = NAMED_COLOURS.map(|(name, _)| name).join(", ");
        return mistake(format!(
            "`{text}` is no colour; write \"#e69f00\" or one of {names}"
        ));
    };
    Ok(colour)
}
