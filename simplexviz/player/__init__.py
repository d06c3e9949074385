"""The browser side, in static/, and the data that it is sent."""
