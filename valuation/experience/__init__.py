"""A fund's own history: exposure, fitted tables and tests of adherence."""
