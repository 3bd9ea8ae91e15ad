"""Words, sentences and protected spans, and the reading of files."""
