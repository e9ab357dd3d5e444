//! One family of a tree, and the facts that it gives.

use indexmap::{IndexMap, IndexSet};
use ketgraph_graph::family::{PARENT, SPOUSE};

/// Of a couple who never married.
pub const PARTNER: &str = "partner of";

/// How a child belongs to a parent.
#[derive(Clone, Copy, PartialEq)]
pub enum Pedigree {
    Birth,
    Adopted,
    Foster,
    Step,
    /// Such as a guardian, or a sealing.
    Other,
    Disproven,
}

impl Pedigree {
    /// None where the word does not say.
    pub fn named(word: &str) -> Option<Self> {
        match word.to_lowercase().as_str() {
            "birth" | "natural" | "biological" => Some(Self::Birth),
            "adopted" => Some(Self::Adopted),
            "foster" => Some(Self::Foster),
            "step" | "stepchild" => Some(Self::Step),
            "sealing" | "guardian" | "other" => Some(Self::Other),
            _ => None,
        }
    }

    fn predicate(self) -> Option<&'static str> {
        match self {
            Self::Birth => Some(PARENT),
            Self::Adopted => Some("adoptive parent of"),
            Self::Foster => Some("foster parent of"),
            Self::Step => Some("step-parent of"),
            Self::Other => Some("other parent of"),
            Self::Disproven => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Parents {
    Both,
    Father,
    Mother,
}

#[derive(Default)]
pub struct Family<'a> {
    pub partners: IndexSet<&'a str>,
    pub wife: Option<&'a str>,
    pub never_married: bool,
    /// Each with how it belongs to its father, and to its mother.
    children: IndexMap<&'a str, [Pedigree; 2]>,
}

impl<'a> Family<'a> {
    pub fn add_child(&mut self, child: &'a str) -> &mut [Pedigree; 2] {
        self.children.entry(child).or_insert([Pedigree::Birth; 2])
    }

    pub fn set_pedigree(&mut self, child: &'a str, parents: Parents, pedigree: Pedigree) {
        for (own, parent) in
            self.add_child(child).iter_mut().zip([Parents::Father, Parents::Mother])
        {
            if [Parents::Both, parent].contains(&parents) && *own != Pedigree::Disproven {
                *own = pedigree;
            }
        }
    }

    /// The subject, the predicate and the object of each. A link that is disproven has no predicate.
    pub fn links(&self) -> impl Iterator<Item = (&'a str, Option<&'static str>, &'a str)> {
        let couple = Some(if self.never_married { PARTNER } else { SPOUSE });
        self.partners.iter().enumerate().flat_map(move |(place, &partner)| {
            let side = usize::from(self.wife == Some(partner));
            let others =
                self.partners[place + 1..].iter().map(move |&other| (partner, couple, other));
            others.chain(
                self.children
                    .iter()
                    .map(move |(&child, pedigrees)| (partner, pedigrees[side].predicate(), child)),
            )
        })
    }
}
