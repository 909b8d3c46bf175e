"""Reading and writing the user's files, one module a format."""
