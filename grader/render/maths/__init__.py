"""Mathematics as plain text, MathML and LaTeX."""
