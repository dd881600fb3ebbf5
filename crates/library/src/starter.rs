//! Short commented models to begin one's own from.

use crate::Language;

macro_rules! starter {
    ($key:literal) => {
        Starter {
            key: $key,
            texts: [
                include_str!(concat!("../starters/id/", $key, ".model")),
                include_str!(concat!("../starters/en/", $key, ".model")),
            ],
        }
    };
}

pub const STARTERS: [Starter; 4] =
    [starter!("sir"), starter!("seir"), starter!("sirs-vaccination"), starter!("ross-macdonald")];

#[derive(Clone, Copy, Debug)]
pub struct Starter {
    pub key: &'static str,
    texts: [&'static str; 2],
}

impl Starter {
    pub fn text(self, language: Language) -> &'static str {
        self.texts[language as usize]
    }
}
