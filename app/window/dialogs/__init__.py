"""Dialogs. Each is shown with `open`, so that none runs an event loop of its own."""
