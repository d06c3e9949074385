"""The Streamlit pages and their controls."""
