"""Alembic's entry point. `store.database` hands it a connection that holds the migration lock."""

from alembic import context

context.configure(context.config.attributes["connection"])
context.run_migrations()
