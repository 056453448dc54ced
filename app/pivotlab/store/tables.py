"""The tables as they are now. A change here needs a migration, and a test compares the two."""

from sqlalchemy import BigInteger, Column, Integer, MetaData, String, Table, Text

metadata = MetaData()

sessions = Table(
    "sessions",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("kind", String(16), nullable=False),
    Column("revision", Integer, nullable=False),
    Column("setup", Text, nullable=False),
    Column("state", Text, nullable=False),
    Column("updated", BigInteger, nullable=False),  # seconds since 1970
)
