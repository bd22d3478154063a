"""A FIX gateway: a process of its own, with one seat at the engine for each FIX session."""
