"""The controls in which a person types or picks: a line of text, menus, searches and tabs."""
