"""The exam: a seeded paper, the sitting of it, and the record that it leaves."""
