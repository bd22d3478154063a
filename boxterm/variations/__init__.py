"""Running a past auction again on a copy of the market, as it was or with something changed."""
