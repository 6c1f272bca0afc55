//! What a column of a list can hold, and how its numbers are written. The options name these too.

use std::str::FromStr;

use super::error::unknown;
use crate::model::choice;

choice! {
    /// What a column holds, as `--column` names it.
    Field {
        Name = "name";
        /// The user's code for the goods.
        Id = "id";
        Length = "length";
        Width = "width";
        Height = "height";
        /// All three sides in one cell.
        Size = "size";
        /// With a length it is that of a lying cylinder, and with a height that of a drum.
        Diameter = "diameter";
        Quantity = "quantity";
        /// The pieces in one carton, by which the quantity is divided.
        PerCarton = "per_carton";
        /// Such as `13-20`, which gives the quantity where no other column does.
        CartonNumbers = "carton_numbers";
        /// The end of such a range, where that has a column of its own.
        LastCarton = "last_carton";
        /// The weight of one piece.
        Weight = "weight";
        /// The weight of all the pieces in a row.
        TotalWeight = "total_weight";
        Orientation = "orientation";
        /// Whether a piece may turn on the floor.
        Rotatable = "rotatable";
        NotRotatable = "not_rotatable";
        Upright = "upright";
        Tiltable = "tiltable";
        Stackable = "stackable";
        NotStackable = "not_stackable";
        /// The weight that may rest on a piece.
        MaxLoad = "max_load";
        MaxLayers = "max_layers";
        StackClass = "stack_class";
        Friction = "friction";
        Together = "together";
        Group = "group";
        /// Where the goods are picked, or their turn in picking.
        Aisle = "aisle";
        /// Free text, which may say how to handle the goods.
        Remark = "remark";
        FloorOnly = "floor_only";
        Stop = "stop";
        Priority = "priority";
        Cylinder = "cylinder";
        Lying = "lying";
        Nesting = "nesting";
        StackWith = "stack_with";
        /// The centre of gravity in one cell, or in a column for each side.
        Centre = "centre";
        CentreX = "centre_x";
        CentreY = "centre_y";
        CentreZ = "centre_z";
        Packaging = "packaging";
        Colour = "colour";
        /// The type of pallet that the pieces are built onto.
        Pallet = "pallet";
        /// The unit of the sizes in the same row.
        Unit = "unit";
        /// The unit of the weights in the same row.
        WeightUnit = "weight_unit";
        /// The column is not read.
        Ignore = "ignore";
    }
}

choice! {
    /// The mark between a number's whole part and its decimals.
    Decimal {
        Point = "point";
        Comma = "comma";
    }
}

/// The kind of value in a field's cells. Fields of one kind are checked and reported alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ValueKind {
    Length,
    Weight,
    Count,
    /// A place in an order, or a limit, as a whole number.
    Ordinal,
    /// A number with no unit.
    Ratio,
    YesOrNo,
    Text,
}

impl Field {
    /// The three sides, in the order of a size.
    pub const SIDES: [Self; 3] = [Self::Length, Self::Width, Self::Height];

    /// The centre of gravity along each of those.
    pub const CENTRES: [Self; 3] = [Self::CentreX, Self::CentreY, Self::CentreZ];

    /// The fields that give the size of a piece.
    pub const SIZES: [Self; 4] = [Self::Length, Self::Width, Self::Height, Self::Size];

    /// The fields that give the weight of a piece, the more direct one first.
    pub const OWN_WEIGHTS: [Self; 2] = [Self::Weight, Self::TotalWeight];

    pub fn value_kind(self) -> ValueKind {
        match self {
            Self::Length | Self::Width | Self::Height | Self::Size | Self::Diameter => {
                ValueKind::Length
            }
            Self::Nesting | Self::Centre | Self::CentreX | Self::CentreY | Self::CentreZ => {
                ValueKind::Length
            }
            Self::Weight | Self::TotalWeight | Self::MaxLoad => ValueKind::Weight,
            Self::Quantity | Self::PerCarton => ValueKind::Count,
            Self::Stop | Self::Priority | Self::MaxLayers | Self::StackClass => ValueKind::Ordinal,
            Self::Upright
            | Self::Rotatable
            | Self::NotRotatable
            | Self::Tiltable
            | Self::Stackable
            | Self::NotStackable
            | Self::FloorOnly
            | Self::Cylinder => ValueKind::YesOrNo,
            Self::Friction => ValueKind::Ratio,
            Self::Name
            | Self::Id
            | Self::CartonNumbers
            | Self::LastCarton
            | Self::Together
            | Self::Group
            | Self::Aisle
            | Self::Lying
            | Self::StackWith
            | Self::Packaging
            | Self::Remark
            | Self::Orientation
            | Self::Colour
            | Self::Pallet
            | Self::Unit
            | Self::WeightUnit
            | Self::Ignore => ValueKind::Text,
        }
    }

    /// The fields with this kind of value, in the order of their declaration.
    pub fn of_kind(kind: ValueKind) -> impl Iterator<Item = Self> {
        let all = Self::ALL.iter().copied();
        all.filter(move |field| field.value_kind() == kind)
    }
}

/// `--column field=header`, where the header may also be a column's letter.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnChoice(pub Field, pub String);

impl FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, header) = text
            .split_once('=')
            .ok_or("expected FIELD=HEADER, like weight=Brutto or length=C")?;
        let field =
            Field::from_word(name.trim()).ok_or_else(|| unknown("field", name, &Field::words()))?;
        Ok(Self(field, header.trim().into()))
    }
}
