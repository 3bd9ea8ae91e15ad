"""Marking or checking each record of a JSON Lines or CSV file."""
