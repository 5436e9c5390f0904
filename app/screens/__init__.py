"""One script a page. main.py runs them."""
