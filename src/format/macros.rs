//! Macros that declare the types of a file without repeating their serde attributes.

/// Declares a struct of a file, which refuses unknown fields.
///
/// The fields after `; optional` become `Option`s. They may be left out of a file, and are not
/// written when they are `None`:
///
/// ```text
/// record!(Dock {
///     position: [Number; 2],
///     ; optional
///     width: Number,
/// });
/// ```
macro_rules! record {
    (
        $(#[$attribute:meta])*
        $name:ident {
            $($(#[$field_attribute:meta])* $field:ident: $type:ty),* $(,)?
            $(
                ; optional
                $($(#[$optional_attribute:meta])* $optional_field:ident: $optional_type:ty,)*
            )?
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, serde::Deserialize, serde::Serialize)]
        #[serde(deny_unknown_fields)]
        pub struct $name {
            $(
                $(#[$field_attribute])*
                pub $field: $type,
            )*
            $($(
                $(#[$optional_attribute])*
                #[serde(default, skip_serializing_if = "Option::is_none")]
                pub $optional_field: Option<$optional_type>,
            )*)?
        }
    };
}
pub(super) use record;

/// Declares an enum of a file with the name and the variants of one in the model, and the
/// conversions both ways.
///
/// The variants are listed again here, so that renaming one in the model breaks the build rather
/// than saved files.
macro_rules! twin {
    ($(#[$attribute:meta])* $name:ident { $($variant:ident),* $(,)? }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, serde::Deserialize, serde::Serialize, PartialEq, Eq, Hash)]
        pub enum $name {
            $($variant),*
        }

        impl From<$name> for crate::model::$name {
            fn from(value: $name) -> Self {
                match value {
                    $($name::$variant => Self::$variant),*
                }
            }
        }

        impl From<crate::model::$name> for $name {
            fn from(value: crate::model::$name) -> Self {
                match value {
                    $(crate::model::$name::$variant => Self::$variant),*
                }
            }
        }
    };
}
pub(super) use twin;
