"""Links that open a whole course, who has seen a key, and what a restart must remember."""

import sqlalchemy as sa
from alembic import op

revision = "2"
down_revision = "1"


def upgrade() -> None:
    for table, column in (
        ("grader_assignments", sa.Column("created", sa.Double, nullable=False, server_default="0")),
        ("grader_assignments", sa.Column("flags", sa.Text)),
        ("grader_assignments", sa.Column("confirmed", sa.Text)),
        ("grader_assignments", sa.Column("moved_to", sa.Text)),
        ("grader_links", sa.Column("shared", sa.Text)),
        ("grader_links", sa.Column("created", sa.Double, nullable=False, server_default="0")),
        ("grader_links", sa.Column("revoked", sa.Double, nullable=False, server_default="0")),
        ("grader_accounts", sa.Column("submitted", sa.BigInteger)),
    ):
        op.add_column(table, column)
    owner = sa.ForeignKey("grader_assignments.id", ondelete="CASCADE")
    op.create_table(
        "grader_keys_seen",
        sa.Column("assignment", sa.Text, owner, primary_key=True),
        sa.Column("student", sa.Text, primary_key=True),
        sa.Column("exercise", sa.Text, primary_key=True),
    )
    # An LMS that is up to date has the student's work, so its next mark from us is a regrade.
    theirs = (
        "FROM grader_submissions AS s "
        "WHERE s.assignment = grader_accounts.assignment AND s.student = grader_accounts.student"
    )
    op.execute(
        f"UPDATE grader_accounts SET submitted = (SELECT max(s.time) {theirs}) "
        f"WHERE score IS NOT NULL AND submissions = (SELECT count(*) {theirs})"
    )
