"""What the workstation remembers between keys. Nothing here knows Textual."""
