"""The commands, a module for each job. Each offers its own as `commands`."""
