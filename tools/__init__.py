"""Scripts that rebuild the package's data and measure the product. They are not installed."""
