"""The script that Streamlit runs: navigation, and what to say when a page cannot be shown."""

import threading

import streamlit as st

from mec.app import first_run
from mec.app.text import plain
from mec.catalog.errors import BusyCatalogError, MecError, MissingCatalogError

# The URL paths are permanent: people link to them.
PAGES = [
    st.Page("screens/overview.py", title="Overview", default=True),
    st.Page("screens/distributions.py", title="Distributions", url_path="distributions"),
    st.Page("screens/maxima.py", title="Maxima", url_path="maxima"),
    st.Page("screens/skeletons.py", title="Skeletons", url_path="skeletons"),
    st.Page("screens/skeleton.py", title="One skeleton", url_path="skeleton"),
    st.Page("screens/sql.py", title="SQL", url_path="sql"),
]


@st.cache_resource(show_spinner=False)
def _load_kernels_in_background() -> None:
    def load() -> None:
        from mec.catalog.skeleton_api import analyse

        analyse("a-b, b-c", immoralities=True)

    threading.Thread(target=load, daemon=True).start()


page = st.navigation(PAGES, position="top")
st.set_page_config(f"{page.title} · Markov equivalence classes", layout="wide")
try:
    with st.container(horizontal_alignment="center"), st.container(width=1150):
        page.run()
except MissingCatalogError:
    first_run.offer_to_build()
except BusyCatalogError:
    st.info(
        "The catalog is being written, probably by `mec populate`. "
        "It can be read again as soon as that has finished."
    )
    st.button("Try again")
except MecError as error:
    st.error(plain(str(error)))
_load_kernels_in_background()
