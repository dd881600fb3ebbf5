//! SBML to model text, and models to SBML.
