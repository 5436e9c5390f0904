"""Reading a catalog that the user has open in this same process, without disturbing them."""
