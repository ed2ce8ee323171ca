"""Taking an assignment's rows along, when a folder that has its own database is given another."""

from pathlib import Path

from sqlalchemy import Select, Table, select, update

from grader.web.store._schema import assignments, metadata, submissions
from grader.web.store.database import Database


def bring_along(assignment: str, path: Path, target: Database) -> str:
    """Copy the rows from the SQLite file at `path`, unless `target` has the assignment already.

    The file is kept. Gives what the teacher should be told, or "".
    """
    source = Database(path)
    try:
        with source.transaction() as reading:
            rows = {
                table: [row._asdict() for row in reading.execute(_own(table, assignment))]
                for table in metadata.sorted_tables
            }
        if not (first := rows.pop(assignments)):
            return ""
        with target.transaction() as writing:
            row = first[0] | {"moved_to": None}
            if is_new := writing.execute(target.insert_new(assignments), row).rowcount == 1:
                for table in filter(rows.get, rows):
                    writing.execute(table.insert(), rows[table])
        if is_new:
            own = update(assignments).where(assignments.c.id == assignment)
            source.change(own.values(moved_to=target.name))
            return f"the links and submissions in {path} were copied to {target.name}."
    finally:
        source.close()
    there = {tuple(row) for row in target.rows(_own(submissions, assignment))}
    if missing := sum(tuple(row.values()) not in there for row in rows[submissions]):
        return (
            f"{path} holds submissions that {target.name} lacks, and that do not count "
            f"({missing} in all). To download them, serve the folder without --database."
        )
    return ""


def _own(table: Table, assignment: str) -> Select[tuple[object, ...]]:
    owner = table.c.id if table is assignments else table.c.assignment
    return select(table).where(owner == assignment)
