//! A colour in a scene file.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(
    untagged,
    expecting = "write a colour as \"#e69f00\", \"orange\" or (230, 159, 0)"
)]
pub enum Colour {
    Text(String),
    Channels([u8; 3]),
}
