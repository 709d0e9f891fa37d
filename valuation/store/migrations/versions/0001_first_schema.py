"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    _owned(
        "tokens",
        sa.Column("hash", sa.Text, nullable=False, unique=True),
        sa.Column("revoked", sa.Boolean, nullable=False),
    )
    _owned(
        "table_versions",
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("hash", sa.Text, nullable=False),
        sa.Column("content", sa.LargeBinary, nullable=False),
        sa.UniqueConstraint("tenant", "name", "hash"),
    )
    _owned(
        "participant_sets",
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("size", sa.BigInteger, nullable=False),
    )
    _owned(
        "jobs",
        sa.Column("request_id", sa.Text),
        sa.Column("request_hash", sa.Text, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("progress", sa.Double, nullable=False),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("crashes", sa.Integer, nullable=False),
        sa.Column("leased_until", sa.Double, nullable=False),
        sa.Column("finished", sa.Double),
        sa.Column("failure", sa.LargeBinary),
        sa.UniqueConstraint("tenant", "request_id"),
    )
    op.create_index("jobs_by_state", "jobs", ["state", "id"])
    _parts("participant_parts", "participant_sets.id")
    _parts("request_parts", "jobs.id")
    _parts("result_parts", "jobs.id")


def _owned(name: str, *columns: sa.schema.SchemaItem) -> None:
    op.create_table(
        name,
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("tenant", sa.Text, nullable=False),
        sa.Column("created", sa.Double, nullable=False),
        sa.Column("format", sa.Integer, nullable=False),
        *columns,
    )
    op.create_index(f"{name}_by_tenant", name, ["tenant", "id"])


def _parts(name: str, owner: str) -> None:
    op.create_table(
        name,
        sa.Column("owner", sa.Text, sa.ForeignKey(owner, ondelete="CASCADE"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
