"""The exchange: its rules, its crowd and the process that hosts them."""
