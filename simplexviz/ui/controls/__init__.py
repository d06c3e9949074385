"""The widgets in the sidebar."""
