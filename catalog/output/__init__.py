"""Results on their way out: text, files and figures."""
