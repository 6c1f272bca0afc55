//! What a piece is, if it is no plain box.

use crate::format::scene as file;

/// The way in which a lying cylinder's length runs through its space.
///
/// ```
/// # use loadbay::*;
/// let coil = CargoBuilder::new([125.0, 150.0, 150.0]).lying(Lying::Across);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lying {
    /// From the headboard toward the door.
    Along,
    /// From side to side.
    Across,
    /// Whichever holds more.
    Either,
}

impl Lying {
    pub(super) fn to_file(self) -> file::Lying {
        match self {
            Self::Along => file::Lying::Along,
            Self::Across => file::Lying::Across,
            Self::Either => file::Lying::Either,
        }
    }
}

/// What a piece is, as a crew sees it.
///
/// ```
/// # use loadbay::*;
/// let flour = CargoBuilder::new([70.0, 45.0, 15.0]).packaging(Packaging::Sack);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Packaging {
    /// A cardboard box.
    Carton,
    /// A wooden case, which takes direct lashings.
    Crate,
    /// A ready-made pallet with its goods.
    Pallet,
    /// A drum or a barrel.
    Drum,
    /// A coil of metal, which lies in a cradle.
    Coil,
    /// A pipe or a bar.
    Pipe,
    /// A roll of paper, carpet or cloth.
    Roll,
    /// A sack.
    Sack,
    /// A bulk bag, which a forklift moves.
    BigBag,
    /// A tank in a cage, on a pallet of its own.
    Ibc,
    /// A tyre.
    Tyre,
    /// A machine, which takes direct lashings.
    Machine,
}

impl Packaging {
    pub(super) fn to_file(self) -> file::Packaging {
        match self {
            Self::Carton => file::Packaging::Carton,
            Self::Crate => file::Packaging::Crate,
            Self::Pallet => file::Packaging::Pallet,
            Self::Drum => file::Packaging::Drum,
            Self::Coil => file::Packaging::Coil,
            Self::Pipe => file::Packaging::Pipe,
            Self::Roll => file::Packaging::Roll,
            Self::Sack => file::Packaging::Sack,
            Self::BigBag => file::Packaging::BigBag,
            Self::Ibc => file::Packaging::Ibc,
            Self::Tyre => file::Packaging::Tyre,
            Self::Machine => file::Packaging::Machine,
        }
    }
}
