"""The tables. Every change to them needs a migration under `migrations/versions`.

Times are seconds since 1970. Marks are never stored: they are worked out from the submissions.
"""

from sqlalchemy import (
    BigInteger,
    Column,
    Double,
    ForeignKey,
    Integer,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
)

metadata = MetaData()


def _owner() -> Column[str]:
    reference = ForeignKey("grader_assignments.id", ondelete="CASCADE")
    return Column("assignment", Text, reference, primary_key=True)


assignments = Table(
    "grader_assignments",
    metadata,
    Column("id", Text, primary_key=True),
    Column("secret", Text, nullable=False),
    Column("tool_key", Text),
    # Goes up whenever anything but a submission may have changed a mark or a rule.
    Column("revision", Integer, nullable=False),
    # When it was first served; 0 if that was by the first release.
    Column("created", Double, nullable=False, server_default="0"),
    Column("flags", Text),  # JSON: the text that each option of `grader serve` last had
    Column("confirmed", Text),  # JSON: the due dates that may release keys
    Column("moved_to", Text),  # the database to which these rows were copied
)

files = Table(
    "grader_files",
    metadata,
    _owner(),
    Column("name", Text, primary_key=True),
    Column("content", Text, nullable=False),
)

links = Table(
    "grader_links",
    metadata,
    _owner(),
    Column("person", Text, primary_key=True),
    Column("token", Text, nullable=False, unique=True),
    # The token of the person's link to a course, where that came from another assignment.
    Column("shared", Text),
    Column("created", Double, nullable=False, server_default="0"),
    Column("revoked", Double, nullable=False, server_default="0"),
)

keys_seen = Table(
    "grader_keys_seen",
    metadata,
    _owner(),
    Column("student", Text, primary_key=True),
    Column("exercise", Text, primary_key=True),
)

# The key is what enforces the limit on attempts: each number can be taken once.
submissions = Table(
    "grader_submissions",
    metadata,
    _owner(),
    Column("student", Text, primary_key=True),
    Column("exercise", Text, primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("time", BigInteger, nullable=False),
    Column("answers", Text, nullable=False),  # JSON: the text typed, by ask
)

nonces = Table(
    "grader_nonces",
    metadata,
    _owner(),
    Column("nonce", Text, primary_key=True),
    Column("expires", BigInteger, nullable=False),
)

accounts = Table(
    "grader_accounts",
    metadata,
    _owner(),
    Column("issuer", Text, primary_key=True),
    Column("subject", Text, primary_key=True),
    Column("student", Text, nullable=False),
    Column("client_id", Text),
    Column("lineitem", Text),
    # The mark last sent to the LMS, and the submissions and revision at which it was last checked.
    Column("score", Double),
    Column("maximum", Double),
    Column("submissions", Integer, nullable=False),
    Column("revision", Integer, nullable=False),
    Column("next_try", Double, nullable=False),
    Column("failures", Integer, nullable=False),
    Column("error", Text),
    Column("submitted", BigInteger),  # the time of the latest work that the LMS's mark allows for
    UniqueConstraint("assignment", "issuer", "student"),
)
