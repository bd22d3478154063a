"""One file a mechanism. Each `allocate` is a pure function from the facts to its steps."""
