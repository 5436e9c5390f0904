"""Results for a whole level that are reached without listing its skeletons."""
