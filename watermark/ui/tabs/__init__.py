"""The controls and events of each tab."""
