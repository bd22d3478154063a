"""Pages to hand over: each is one HTML file that loads nothing and runs no script."""
