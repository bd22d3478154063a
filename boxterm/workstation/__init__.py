"""The Textual front end. Pages draw the desk as lines; widgets only put those on screen."""

import os

# Textual reads this as it is imported. At its own 60 frames a second, the answer to a key would
# wait up to 17 ms behind the countdown. A frame in which nothing has changed costs nothing.
os.environ.setdefault("TEXTUAL_FPS", "1000")
