"""What a seat does, with no screen. The workstation, the shell and the API only present it."""
