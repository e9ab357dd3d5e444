//! What is known of an engine without running it.

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Paper,
    /// A quantum circuit that is not from the paper.
    Beyond,
    Classical,
}

crate::choice::choice! {
    /// Lemma A8's swap, or Lemma A9's.
    SwapScheme { Plain = "plain", Weighted = "weighted" }
}

pub struct About {
    /// In flags and links.
    pub name: &'static str,
    /// In plain words.
    #[cfg_attr(not(feature = "page"), expect(dead_code, reason = "only the page shows it"))]
    pub title: &'static str,
    #[cfg_attr(not(feature = "page"), expect(dead_code, reason = "only the page shows it"))]
    pub summary: &'static str,
    pub origin: Origin,
    /// Whether it is one unitary, which the closed form of amplitude amplification needs.
    pub is_reversible: bool,
    /// The title of its own stage under Step through, whose text is `www/stages/NAME.md`.
    pub stage: Option<&'static str>,
}

/// Declares the enum `Engine` from a list of `Variant => simulator, about;`.
macro_rules! engines {
    ($($variant:ident => $simulator:expr, $about:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        pub enum Engine {
            $($variant),*
        }

        impl Engine {
            pub fn about(self) -> &'static About {
                match self {
                    $(Self::$variant => &$about),*
                }
            }

            #[cfg(feature = "simulation")]
            fn any_simulator(self) -> &'static dyn Simulator {
                match self {
                    $(Self::$variant => &$simulator),*
                }
            }

            /// Like the next, it does not go through [`Self::simulator`], and so brings no engine into a binary.
            #[cfg(feature = "simulation")]
            pub fn settings(self) -> &'static [EngineSetting] {
                match self {
                    $(Self::$variant => $simulator.settings()),*
                }
            }

            #[cfg(feature = "workers")]
            pub fn state_bytes(self, size: &GraphSize, settings: &EngineSettings) -> f64 {
                match self {
                    $(Self::$variant => $simulator.state_bytes(size, settings)),*
                }
            }
        }

        impl $crate::choice::Choice for Engine {
            fn all() -> Vec<Self> {
                vec![$(Self::$variant),*]
            }

            fn name(self) -> &'static str {
                self.about().name
            }
        }
    };
}

pub(super) use engines;
