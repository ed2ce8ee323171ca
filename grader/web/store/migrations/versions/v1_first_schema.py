"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def _owner() -> sa.Column[str]:
    reference = sa.ForeignKey("grader_assignments.id", ondelete="CASCADE")
    return sa.Column("assignment", sa.Text, reference, primary_key=True)


def upgrade() -> None:
    op.create_table(
        "grader_assignments",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("secret", sa.Text, nullable=False),
        sa.Column("tool_key", sa.Text),
        sa.Column("revision", sa.Integer, nullable=False),
    )
    op.create_table(
        "grader_files",
        _owner(),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("content", sa.Text, nullable=False),
    )
    op.create_table(
        "grader_links",
        _owner(),
        sa.Column("person", sa.Text, primary_key=True),
        sa.Column("token", sa.Text, nullable=False, unique=True),
    )
    op.create_table(
        "grader_submissions",
        _owner(),
        sa.Column("student", sa.Text, primary_key=True),
        sa.Column("exercise", sa.Text, primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("time", sa.BigInteger, nullable=False),
        sa.Column("answers", sa.Text, nullable=False),
    )
    op.create_table(
        "grader_nonces",
        _owner(),
        sa.Column("nonce", sa.Text, primary_key=True),
        sa.Column("expires", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "grader_accounts",
        _owner(),
        sa.Column("issuer", sa.Text, primary_key=True),
        sa.Column("subject", sa.Text, primary_key=True),
        sa.Column("student", sa.Text, nullable=False),
        sa.Column("client_id", sa.Text),
        sa.Column("lineitem", sa.Text),
        sa.Column("score", sa.Double),
        sa.Column("maximum", sa.Double),
        sa.Column("submissions", sa.Integer, nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("next_try", sa.Double, nullable=False),
        sa.Column("failures", sa.Integer, nullable=False),
        sa.Column("error", sa.Text),
        sa.UniqueConstraint("assignment", "issuer", "student"),
    )
