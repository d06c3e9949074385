"""The script that Streamlit runs for every visit and every changed setting."""

# Worker processes import this file too, under another name, and must not draw a page.
if __name__ == "__main__":
    from simplexviz.ui.navigation import show_page

    show_page()
