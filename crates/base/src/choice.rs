//! Enums whose values have names in flags and links.

pub trait Choice: Copy + PartialEq {
    /// Every value, in the order in which it is offered.
    fn all() -> Vec<Self>;

    fn name(self) -> &'static str;

    fn named(name: &str) -> Option<Self> {
        Self::all().into_iter().find(|choice| choice.name() == name)
    }

    fn names() -> Vec<&'static str> {
        Self::all().into_iter().map(Self::name).collect()
    }
}

impl Choice for bool {
    fn all() -> Vec<Self> {
        vec![true, false]
    }

    fn name(self) -> &'static str {
        if self { "yes" } else { "no" }
    }
}

/// Declares a plain enum with a name for each variant, and implements [`Choice`] for it.
#[doc(hidden)]
#[macro_export]
macro_rules! declare_choice {
    ($(#[$doc:meta])* $enum:ident { $($(#[$variant_doc:meta])* $variant:ident = $name:literal),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        pub enum $enum {
            $($(#[$variant_doc])* $variant),*
        }

        impl $crate::choice::Choice for $enum {
            fn all() -> Vec<Self> {
                vec![$(Self::$variant),*]
            }

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }
        }
    };
}

pub use crate::declare_choice as choice;
