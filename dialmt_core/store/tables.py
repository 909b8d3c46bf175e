"""The tables of the newest format. A change here needs a migration and a new FORMAT_VERSION."""

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import JSON, Dialect, ForeignKey, Index, LargeBinary, MetaData, Text, TypeDecorator
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column


def now() -> datetime:
    """UTC without its zone, which SQLite does not keep."""
    return datetime.now(UTC).replace(tzinfo=None)


def storable(text: str) -> str:
    return text.encode("utf-8", "replace").decode("utf-8")


class TypedText(TypeDecorator[str]):
    """Text that may hold half a surrogate pair (from a clipboard or a file name), which SQLite refuses."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and storable(value)


class Base(DeclarativeBase):
    # SQLite alters a table by copying it, and a migration can only drop a constraint that has a name.
    metadata = MetaData(
        naming_convention={"pk": "pk_%(table_name)s", "fk": "fk_%(table_name)s_%(column_0_name)s"},
    )


class SessionRow(Base):
    __tablename__ = "sessions"
    # A deleted session's id must not pass to a new one while another copy of dialmt still holds it.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(TypedText)
    dialect: Mapped[str | None] = mapped_column(Text)
    current_position: Mapped[int]
    revision: Mapped[int]  # counts the saves that changed a segment
    file_format: Mapped[str | None] = mapped_column(Text)  # None for typed text
    file_layout: Mapped[dict[str, Any]] = mapped_column(JSON)  # what that format needs to write the file again
    created_at: Mapped[datetime] = mapped_column(default=now)
    used_at: Mapped[datetime] = mapped_column(default=now)


class FileRow(Base):
    """Apart from its session's row, which SQLite rewrites whole at each save."""

    __tablename__ = "files"

    session_id: Mapped[int] = mapped_column(ForeignKey("sessions.id", ondelete="CASCADE"), primary_key=True)
    data: Mapped[bytes] = mapped_column(LargeBinary)


class SegmentRow(Base):
    __tablename__ = "segments"
    __table_args__ = (Index("ix_segments_order", "session_id", "position"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    session_id: Mapped[int] = mapped_column(ForeignKey("sessions.id", ondelete="CASCADE"))
    position: Mapped[int]
    source: Mapped[str] = mapped_column(TypedText)
    translation: Mapped[str] = mapped_column(TypedText)
    state: Mapped[str] = mapped_column(Text)
    readings: Mapped[list[dict[str, Any]] | None] = mapped_column(JSON(none_as_null=True))
    msa: Mapped[str] = mapped_column(TypedText)
    note: Mapped[str] = mapped_column(TypedText)
    machine: Mapped[str] = mapped_column(TypedText)
    continues: Mapped[bool]
    joins: Mapped[list[int] | None] = mapped_column(JSON(none_as_null=True))
    changed_at: Mapped[datetime] = mapped_column(default=now, onupdate=now)


class RuleRow(Base):
    __tablename__ = "user_rules"

    id: Mapped[int] = mapped_column(primary_key=True)
    source: Mapped[str] = mapped_column(TypedText)
    msa: Mapped[str] = mapped_column(TypedText)
    enabled: Mapped[bool]
    created_at: Mapped[datetime] = mapped_column(default=now)


class UnitRow(Base):
    __tablename__ = "memory_units"
    __table_args__ = (Index("ix_memory_units_digest", "digest"), {"sqlite_autoincrement": True})

    id: Mapped[int] = mapped_column(primary_key=True)
    digest: Mapped[int]  # of the source, whose own index would double the table
    source: Mapped[str] = mapped_column(TypedText)
    english: Mapped[str] = mapped_column(TypedText)
    msa: Mapped[str] = mapped_column(TypedText)
    origin: Mapped[str] = mapped_column(TypedText)
    # The ids of the phrases that it taught; NULL if it was imported and not confirmed here.
    taught: Mapped[list[int] | None] = mapped_column(JSON(none_as_null=True))
    created_at: Mapped[datetime] = mapped_column(default=now)


class TermRow(Base):
    __tablename__ = "terms"

    id: Mapped[int] = mapped_column(primary_key=True)
    source: Mapped[str] = mapped_column(TypedText)
    english: Mapped[str] = mapped_column(TypedText)
    note: Mapped[str] = mapped_column(TypedText)
    enabled: Mapped[bool]


class PhraseRow(Base):
    __tablename__ = "learned_phrases"
    __table_args__ = (
        Index("ix_learned_phrases_pair", "source", "english", unique=True),
        {"sqlite_autoincrement": True},
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    source: Mapped[str] = mapped_column(TypedText)
    english: Mapped[str] = mapped_column(TypedText)
    count: Mapped[int]
    corrected: Mapped[bool]
    enabled: Mapped[bool]
