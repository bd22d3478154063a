"""A trainee's side of a class: what the instructor assigns and asks, between spells of trading."""
