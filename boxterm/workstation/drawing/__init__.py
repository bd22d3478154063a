"""Styled lines, what is drawn with them, and the canvas that paints them. None knows the desk."""
