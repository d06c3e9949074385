"""The entry point for `streamlit run app.py`."""

import streamlit as st

from simplexviz.server.application import SCRIPT, app_options

app = st.App(SCRIPT, **app_options())
