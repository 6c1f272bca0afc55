//! Enums whose variants have names in commands, files and panels.

/// Declares an enum with `ALL`, each variant's `word` and, where a second text is given, its `label`.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($(#[$own:meta])* $variant:ident = $word:literal, $label:literal;)* }) => {
        crate::model::choice! { $(#[$doc])* $name { $($(#[$own])* $variant = $word;)* } }

        impl $name {
            pub fn label(self) -> &'static str {
                match self { $(Self::$variant => $label),* }
            }
        }
    };
    ($(#[$doc:meta])* $name:ident { $($(#[$own:meta])* $variant:ident = $word:literal;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name { $($(#[$own])* $variant),* }

        #[allow(dead_code, reason = "some choices are only named, and some only listed")]
        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word),* }
            }

            /// In any letter case.
            pub fn from_word(word: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|choice| choice.word().eq_ignore_ascii_case(word))
            }

            pub fn words() -> Vec<&'static str> {
                vec![$($word),*]
            }
        }
    };
}
pub(crate) use choice;
