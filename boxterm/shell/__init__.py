"""A seat at a prompt, or at the end of a pipe. Everything is said in plain lines."""
