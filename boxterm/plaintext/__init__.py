"""Events, explanations and reports as plain lines, which read well aloud."""
