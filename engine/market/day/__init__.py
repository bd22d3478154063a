"""The trading day: setting up, the phases and the opening."""
