"""The live panels, one to a file. Each draws part of the desk as lines."""
