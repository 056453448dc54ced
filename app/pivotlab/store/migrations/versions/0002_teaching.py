"""Lectures with their votes, and assignments with their students."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def _session() -> sa.Column[str]:
    return sa.Column("session", sa.String(32), sa.ForeignKey("sessions.id"), nullable=False, unique=True)


def upgrade() -> None:
    op.create_table("lectures", sa.Column("code", sa.String(8), primary_key=True), _session())
    op.create_table(
        "votes",
        sa.Column("lecture", sa.String(8), sa.ForeignKey("lectures.code"), primary_key=True),
        sa.Column("poll", sa.String(16), primary_key=True),
        sa.Column("voter", sa.String(32), primary_key=True),
        sa.Column("choice", sa.Text, nullable=False),
    )
    op.create_table(
        "assignments",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("secret", sa.String(32), nullable=False, unique=True),
        sa.Column("terms", sa.Text, nullable=False),
        sa.Column("deadline", sa.BigInteger),
    )
    op.create_table(
        "students",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("assignment", sa.String(32), sa.ForeignKey("assignments.id"), nullable=False, index=True),
        sa.Column("person", sa.Text, nullable=False),
    )
    op.create_table(
        "attempts",
        sa.Column("student", sa.String(32), sa.ForeignKey("students.id"), primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        _session(),
    )
