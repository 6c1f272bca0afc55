//! One figure of a caption.

/// A large value over a small name, such as `82.5%` over `full`.
pub struct Figure {
    pub value: String,
    pub name: String,
}

impl Figure {
    pub fn new(value: String, name: impl Into<String>) -> Self {
        Self {
            value,
            name: name.into(),
        }
    }
}
