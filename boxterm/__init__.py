"""What people touch: the command line, the language, the workstation and the Python API."""
