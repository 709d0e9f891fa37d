"""Generated from proto/valuation/v1 by `make proto`. Do not edit."""
