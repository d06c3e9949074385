"""The obvious way to build this app: a button, a rerun, and a chart with a contour trace."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

import simplexviz

if st.button("Next"):
    st.session_state["step"] = st.session_state.get("step", 0) + 1
run = simplexviz.minimize(lambda p: 100 * (p[1] - p[0] ** 2) ** 2 + (1 - p[0]) ** 2, [-1.2, 1])
corners = np.array(run.iterations[st.session_state.get("step", 0) % run.nit].points)[[0, 1, 2, 0]]
x, y = np.linspace(-2, 2, 160), np.linspace(-1.5, 2.5, 160)
heights = np.log1p(100 * (y[:, None] - x**2) ** 2 + (1 - x) ** 2)
triangle = go.Scatter(x=corners[:, 0], y=corners[:, 1], fill="toself")
st.plotly_chart(go.Figure([go.Contour(x=x, y=y, z=heights), triangle]))
