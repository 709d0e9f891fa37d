"""The assumptions, plan rules and funding method of a valuation."""
