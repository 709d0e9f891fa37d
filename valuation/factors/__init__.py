"""Annuity and insurance factors, on one and two lives."""
