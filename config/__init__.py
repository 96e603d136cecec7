"""How Setka is put together and run: settings, routes, and the web and worker processes."""
