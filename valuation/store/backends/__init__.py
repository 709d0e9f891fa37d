"""What differs between SQLite and PostgreSQL: connecting, time limits, locks and logs."""
