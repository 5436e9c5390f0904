"""The app's way into the catalog: reading, searching, and work on a visitor's graph or query.

Nothing here knows of Streamlit or HTML.
"""
