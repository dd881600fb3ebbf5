//! A whole analysis, as text and as a LaTeX document.
