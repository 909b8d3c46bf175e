"""Sessions with their files and segments; the user's rules, memory, glossary and learned phrases."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "sessions",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("dialect", sa.Text),
        sa.Column("current_position", sa.Integer, nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("file_format", sa.Text),
        sa.Column("file_layout", sa.JSON, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("used_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_sessions"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "files",
        sa.Column("session_id", sa.Integer, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("session_id", name="pk_files"),
        sa.ForeignKeyConstraint(["session_id"], ["sessions.id"], name="fk_files_session_id", ondelete="CASCADE"),
    )
    op.create_table(
        "segments",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("session_id", sa.Integer, nullable=False),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("translation", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("readings", sa.JSON),
        sa.Column("msa", sa.Text, nullable=False),
        sa.Column("note", sa.Text, nullable=False),
        sa.Column("machine", sa.Text, nullable=False),
        sa.Column("continues", sa.Boolean, nullable=False),
        sa.Column("joins", sa.JSON),
        sa.Column("changed_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_segments"),
        sa.ForeignKeyConstraint(["session_id"], ["sessions.id"], name="fk_segments_session_id", ondelete="CASCADE"),
    )
    op.create_index("ix_segments_order", "segments", ["session_id", "position"])
    op.create_table(
        "user_rules",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("msa", sa.Text, nullable=False),
        sa.Column("enabled", sa.Boolean, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_user_rules"),
    )
    op.create_table(
        "memory_units",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("digest", sa.Integer, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("english", sa.Text, nullable=False),
        sa.Column("msa", sa.Text, nullable=False),
        sa.Column("origin", sa.Text, nullable=False),
        sa.Column("taught", sa.JSON),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_memory_units"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_memory_units_digest", "memory_units", ["digest"])
    op.create_table(
        "terms",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("english", sa.Text, nullable=False),
        sa.Column("note", sa.Text, nullable=False),
        sa.Column("enabled", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_terms"),
    )
    op.create_table(
        "learned_phrases",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("english", sa.Text, nullable=False),
        sa.Column("count", sa.Integer, nullable=False),
        sa.Column("corrected", sa.Boolean, nullable=False),
        sa.Column("enabled", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_learned_phrases"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_learned_phrases_pair", "learned_phrases", ["source", "english"], unique=True)
