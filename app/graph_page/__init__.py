"""The parts of the page of one graph, in the order shown: subject, reading, own_class, counts."""
