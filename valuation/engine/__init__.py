"""A study and a census to present values and cash flows."""
