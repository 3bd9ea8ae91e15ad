"""Results as HTML and plots. Whatever a visitor wrote is escaped here."""
