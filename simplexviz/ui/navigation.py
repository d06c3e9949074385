"""The pages, and what they all share."""

import streamlit as st

from simplexviz.ui.pages import check, compare, dimensions, explore, homework, lessons, practice
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import STOP_STYLE, stop_explained

PAGES = {
    "": ("Explore", explore.show),
    "compare": ("Compare", compare.show),
    "lessons": ("Lessons", lessons.show),
    "practice": ("Practice", practice.show),
    "dimensions": ("Dimensions", dimensions.show),
    "check": ("Check", check.show),
    "homework": ("Homework", homework.show),
}
# Students have no use for these, so they are reached from other pages and by their address.
_WITHOUT_TAB = ("homework",)
# An image cannot follow the theme, so its colours are ones that show on both.
_LOGO = """<svg xmlns="http://www.w3.org/2000/svg" width="142" height="32" viewBox="0 0 142 32">
<path d="M3 26 29 22 12 5Z" fill="#e0a40044" stroke="#e0a400" stroke-width="2.5" stroke-linejoin="round"/>
<text x="36" y="23" font-family="Arial, sans-serif" font-size="20" font-weight="700" fill="#6b7c93"
 textLength="104" lengthAdjust="spacingAndGlyphs">simplexviz</text>
</svg>"""
# Streamlit's wide layout leaves margins that a projector cannot spare.
_STYLE = """<style>
@media (min-width: 864px) { .st-key-page { width: calc(100% + 8rem); max-width: none; margin-inline: -4rem; } }
@media (max-width: 480px) { header div:has(> [data-testid="stToolbarActions"]) { min-width: 0; } }
.st-key-page { --sv-above: 3.75rem; }
.st-key-function [data-testid="InputInstructions"] { display: none; }
.st-key-start:not(:hover, :focus-within) [data-testid="stTooltipIcon"] { visibility: hidden; }
.sv-note { margin: 0; font-size: 0.875rem; line-height: 1.3; overflow-wrap: anywhere; }
.sv-note[role] { padding: 0.3rem 0.6rem; border-left: 4px solid #e0a400; background: #e0a40022; }
.sv-note[role="alert"] { border-color: #e5484d; background: #e5484d22; }
.sv-note samp { display: block; overflow-x: auto; font-size: 0.75rem; white-space: pre; }
</style>"""


def show_page() -> None:
    st.set_page_config(page_title="simplexviz", page_icon="🔺", layout="wide", initial_sidebar_state=290)
    st.logo(_LOGO, size="large")
    pages = {
        path: st.Page(
            show,
            title=title,
            url_path=path or None,
            default=not path,
            visibility="hidden" if path in _WITHOUT_TAB else "visible",
        )
        for path, (title, show) in PAGES.items()
    }
    page = st.navigation(list(pages.values()), position="top")
    current_visitor().arrive(page.url_path, pages)
    st.html(_STYLE + STOP_STYLE)
    body = st.container(key="page")
    with stop_explained(), body:
        page.run()
