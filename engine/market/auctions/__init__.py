"""One file a mechanism. Each `allocate` is a pure function from a picture to its steps."""
