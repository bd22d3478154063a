"""Starting an engine, and one seat's connection. For a program of your own, use `boxterm.api`."""
