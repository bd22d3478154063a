"""The files on the user's machine: where they are, and how text is read and written."""
