"""Format 1: the first tables."""

from alembic import op

from naamkosh.db.schema import metadata

revision = "1"
down_revision = None


def upgrade() -> None:
    metadata.create_all(op.get_bind())
