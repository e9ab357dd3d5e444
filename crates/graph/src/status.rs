//! What is known of an answer.

use ketgraph_base::choice::choice;

choice! {
    Status {
        Known = "known",
        /// True, and hidden from the algorithm.
        HeldOut = "held-out",
        Guess = "guess",
    }
}

impl Status {
    /// As people see it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Known => "known",
            Self::HeldOut => "held-out truth",
            Self::Guess => "new guess",
        }
    }
}

choice! {
    /// The end of a fact that a question leaves open.
    Side {
        Object = "object",
        Subject = "subject",
    }
}

impl Side {
    pub fn other(self) -> Self {
        if self == Self::Object { Self::Subject } else { Self::Object }
    }
}
