//! The serde types of the scene file and the plan file, shared by import and export.
//!
//! Files saved by a release must open in every later one: add optional fields, and change none.

pub mod plan;
pub mod scene;

use serde::{Deserialize, Serialize, Serializer};

pub const VERSION: u32 = 1;

/// Any number may be whole or decimal; a whole one is written without a point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(transparent)]
pub struct Number(pub f64);

impl From<usize> for Number {
    fn from(index: usize) -> Self {
        Self(index as f64)
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 && self.0.abs() < 9e15 {
            serializer.serialize_i64(self.0 as i64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

/// Declares a struct that refuses unknown fields. Those after `optional` may be left out.
macro_rules! record {
    ($(#[$doc:meta])* $name:ident {
        $($field:ident: $type:ty),* $(,)?
        $(; optional $($(#[$attribute:meta])* $extra:ident: $extra_type:ty,)*)?
    }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, serde::Deserialize, serde::Serialize)]
        #[serde(deny_unknown_fields)]
        pub struct $name {
            $(pub $field: $type,)*
            $($(
                $(#[$attribute])*
                #[serde(default, skip_serializing_if = "Option::is_none")]
                pub $extra: Option<$extra_type>,
            )*)?
        }
    };
}
use record;

/// Declares the file's twin of a model enum with the same variants, and both conversions.
macro_rules! twin {
    ($name:ident { $($variant:ident),* }) => {
        #[derive(Clone, Copy, Debug, serde::Deserialize, serde::Serialize, PartialEq, Eq, Hash)]
        pub enum $name { $($variant),* }

        impl From<$name> for crate::model::$name {
            fn from(value: $name) -> Self {
                match value { $($name::$variant => Self::$variant),* }
            }
        }
        impl From<crate::model::$name> for $name {
            fn from(value: crate::model::$name) -> Self {
                match value { $(crate::model::$name::$variant => Self::$variant),* }
            }
        }
    };
}
use twin;
