"""The Streamlit browser. Pages select from views and draw; they derive no statistic."""
