"""The class of one DAG or partly directed graph: its essential graph, size and members.

All is plain Python without recursion, so it starts at once and takes thousands of vertices.
"""
