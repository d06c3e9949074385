"""A folder of its own: Streamlit would serve every file in a `pages` folder beside the script as a page."""
