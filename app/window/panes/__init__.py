"""The panes. Each reads the workbench, and knows no other pane."""
