//! The user's own names for a row of cargo.

/// Texts that say which goods a row is, and with what it may travel.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Labels {
    /// The user's code, such as an article number. No rule reads it.
    pub id: Option<String>,
    /// Its order. Rows with the same text all travel in one space, or are all left over.
    pub together: Option<String>,
    /// A name for the load's `apart`.
    pub group: Option<String>,
    /// Where it is picked. A mixed pallet is built in the order of these, where it stays as steady.
    pub aisle: Option<String>,
    /// It rests only on, and carries only, pieces with the same text.
    pub stack_with: Option<String>,
}
