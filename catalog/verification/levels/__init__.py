"""The checks of one enumerated level: its sums, its records and its holders."""
