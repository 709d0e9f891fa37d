"""Participant files to checked columns, with findings."""
