"""Showing any result as text, plots, HTML and files. What each kind of result shows is in `report`."""
