"""The `qgrid-worker` process. Nothing here is public."""
