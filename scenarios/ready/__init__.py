"""Ready scenarios. Each teaches one thing, and runs as a plain script."""
