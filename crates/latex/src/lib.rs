//! Pasted LaTeX equations to model text.
