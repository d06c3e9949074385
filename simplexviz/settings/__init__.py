"""What the user chose. One vocabulary serves flags, links, files, widgets and Python keywords."""
