//! The ways in which a load travels.

use crate::format::scene as file;

/// One way in which a load travels, which sets the forces that its securing must hold.
///
/// ```
/// let by_ferry = [loadbay::Journey::Road, loadbay::Journey::SeaB];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Journey {
    /// By road.
    Road,
    /// By rail, in combined transport.
    Rail,
    /// On a sheltered sea, such as the Baltic.
    SeaA,
    /// On a rougher one, such as the North Sea.
    SeaB,
    /// On any sea.
    SeaC,
}

impl Journey {
    pub(super) fn to_file(self) -> file::Journey {
        match self {
            Self::Road => file::Journey::Road,
            Self::Rail => file::Journey::Rail,
            Self::SeaA => file::Journey::SeaA,
            Self::SeaB => file::Journey::SeaB,
            Self::SeaC => file::Journey::SeaC,
        }
    }
}
