"""Graphs as SVG, for the app and for notebooks, in colours for a light or a dark page."""

BLUE, ORANGE, GREY = "#3d85c6", "#e08214", "#8a8f98"
