"""Tables of rates: the catalogue, life tables, multiple decrements and derived tables."""
