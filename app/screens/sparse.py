"""Class sizes on sparse graphs: in a random sample, and as the exact means of Figure 5."""

import streamlit as st

from mec.app import address, links
from mec.app.display.charts import show_figure
from mec.app.display.headings import title
from mec.app.display.text import message
from mec.app.samples import PARAMETERS, ask_for_request, show_sample
from mec.catalog import MecError
from mec.catalog.output import figures

title(
    "Random classes of sparse graphs",
    "Every class with these vertices and edges is equally likely, and the draws are independent. "
    "The same seed gives the same classes.",
)
address.expect(*PARAMETERS)
st.write(
    "On many vertices, a class has under four DAGs on average. But nearly all classes are dense, "
    "and the networks that people use are sparse. There a class can be far larger."
)
try:
    show_sample(ask_for_request())
except MecError as error:
    st.error(message(str(error)))
show_figure(
    figures.mean_size(),
    "Click a point to draw random classes there.",
    lambda row: links.to_random_classes(row["n"], row["edges"]),
    "mec plot 5 figure-5.svg",
)
