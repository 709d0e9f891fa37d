"""What-if comparisons, attribution and risk."""
