//! SBML to model text, and models to SBML. `docs/sbml.md` says what is read and what is refused.

mod export;
mod import;
mod names;
mod refusal;
mod trigger;
mod units;
mod vocabulary;
mod xml;

pub use export::export;
pub use import::import;
pub use refusal::Refusal;

/// The largest SBML file that is read, in bytes.
pub const MAX_BYTES: usize = 10_000_000;

/// The namespace of the annotations that hold what SBML has no place for.
const ANNOTATIONS: &str = "urn:ambang:sbml:1";
const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
const TIME_SYMBOL: &str = "http://www.sbml.org/sbml/symbols/time";

/// Whether this is XML. No model text starts with `<`, so [`import`] gives the better message for any that does.
pub fn is_sbml(text: &str) -> bool {
    xml::without_lead(text).starts_with('<')
}
