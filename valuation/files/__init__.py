"""The one reader and writer of tabular files."""
