"""The public functions: each reads its inputs, calls the actuarial packages and returns data."""
