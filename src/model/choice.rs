//! Enums whose variants have names in commands, files and panels.

/// Declares an enum whose variants each have a word, and perhaps a label.
///
/// The word is what commands and files call a variant, and the label is what people are shown.
/// Either every variant has a label or none has:
///
/// ```text
/// choice! { Finder { Naive = "naive"; Sweep = "sweep"; } }
/// choice! { Order { Given = "given", "As given"; Width = "width", "Width"; } }
/// ```
macro_rules! choice {
    // With labels: declares the enum without them, and adds `label`.
    (
        $(#[$attribute:meta])*
        $name:ident {
            $($(#[$variant_attribute:meta])* $variant:ident = $word:literal, $label:literal;)*
        }
    ) => {
        crate::model::choice! {
            $(#[$attribute])*
            $name {
                $($(#[$variant_attribute])* $variant = $word;)*
            }
        }

        impl $name {
            /// What people are shown.
            pub fn label(self) -> &'static str {
                match self {
                    $(Self::$variant => $label),*
                }
            }
        }
    };

    // With words alone.
    (
        $(#[$attribute:meta])*
        $name:ident {
            $($(#[$variant_attribute:meta])* $variant:ident = $word:literal;)*
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {
            $($(#[$variant_attribute])* $variant),*
        }

        #[allow(dead_code, reason = "not every enum needs all of these")]
        impl $name {
            /// Every variant, in the order of declaration.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What commands and files call it.
            pub fn word(self) -> &'static str {
                match self {
                    $(Self::$variant => $word),*
                }
            }

            /// The variant with this word, in any letter case.
            pub fn from_word(word: &str) -> Option<Self> {
                Self::ALL
                    .iter()
                    .copied()
                    .find(|choice| choice.word().eq_ignore_ascii_case(word))
            }

            /// The word of every variant.
            pub fn words() -> Vec<&'static str> {
                vec![$($word),*]
            }
        }
    };
}
pub(crate) use choice;
