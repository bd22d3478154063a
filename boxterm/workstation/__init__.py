"""The Textual front end. Pages draw the desk as lines; widgets only put those on screen."""
