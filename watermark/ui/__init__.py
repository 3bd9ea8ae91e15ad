"""The web app. `server.serve` starts it."""
