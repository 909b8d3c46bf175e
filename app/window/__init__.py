"""The workbench window. `application.run` opens it."""
