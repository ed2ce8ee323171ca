"""A connection to SQLite or PostgreSQL, with its schema brought up to date."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import (
    URL,
    Connection,
    Executable,
    Insert,
    Select,
    Table,
    create_engine,
    event,
    make_url,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError, DBAPIError

from grader._errors import GraderError
from grader.files.atomic import cannot_write
from grader.files.locks import turn_at

_CONNECTIONS = 10
# A cluster made under the C locale names no encoding of its own.
_POSTGRES_OPTIONS = {"connect_timeout": 10, "client_encoding": "utf8"}
_MIGRATION_LOCK = int.from_bytes(b"grader")


class Database:
    """Each statement commits by itself, and is on the disk when its call returns."""

    def __init__(self, place: str | Path) -> None:
        url = _url(place)
        self.is_sqlite = url.drivername == "sqlite"
        hidden = url.set(drivername="postgresql", query={}).render_as_string()
        self.name = str(url.database) if self.is_sqlite else hidden
        self.engine = create_engine(
            url,
            isolation_level="AUTOCOMMIT",
            pool_reset_on_return=None,  # no transaction is ever left open
            pool_size=_CONNECTIONS,
            hide_parameters=True,  # or an error would put links and answers in the log
            connect_args={"timeout": 30} if self.is_sqlite else _POSTGRES_OPTIONS,
        )
        # SQLite has one writer, and makes the others poll. A lock lets them queue instead.
        self._writing: AbstractContextManager[object] = (
            threading.RLock() if self.is_sqlite else nullcontext()
        )
        try:
            with self._first_use():
                self._migrate()
        except DBAPIError as error:
            self.close()
            cause = " ".join(str(error.orig).partition("\n")[0].split())
            raise GraderError(
                f"{self.name}: cannot use this database ({cause}). "
                "Check --database, and that its user may create tables."
            ) from None

    def close(self) -> None:
        self.engine.dispose()

    def rows(self, statement: Executable, **values: object) -> Sequence[Any]:
        rows: Sequence[Any] = self._run(statement, values)
        return rows

    def change(self, statement: Executable, **values: object) -> int:
        """Run a statement that writes, and give the number of rows that it touched."""
        with self._writing:
            return int(self._run(statement, values))

    def prepared(self, statement: Select[Any] | Insert) -> Callable[..., Any]:
        """As `rows` or `change` at half the cost, by going to the driver. For text and integers."""
        compiled = statement.compile(self.engine)
        text, order = str(compiled), compiled.positiontup
        turn = self._writing if isinstance(statement, Insert) else nullcontext()

        def run(**values: object) -> Any:
            named = compiled.construct_params(values)
            with turn:
                with closing(self.engine.raw_connection()) as connection:
                    try:
                        cursor = connection.cursor()
                        cursor.execute(text, [named[name] for name in order] if order else named)
                        return cursor.fetchall() if cursor.description else cursor.rowcount
                    except self.engine.dialect.loaded_dbapi.Error:
                        connection.invalidate()
                return self._run(statement, values)  # which knows how to recover, or to fail

        return run

    def insert_new(self, table: Table) -> Insert:
        """An insert that leaves alone a row whose key is taken."""
        insert = sqlite.insert(table) if self.is_sqlite else postgresql.insert(table)
        return insert.on_conflict_do_nothing().execution_options(preserve_rowcount=True)

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        with self._writing, self.engine.connect() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE" if self.is_sqlite else "BEGIN")
            try:
                yield connection
            except BaseException:
                if not connection.invalidated:
                    connection.exec_driver_sql("ROLLBACK")
                raise
            connection.exec_driver_sql("COMMIT")

    def _run(self, statement: Executable, values: dict[str, object], again: bool = True) -> Any:
        try:
            with self.engine.connect() as connection:
                result = connection.execute(statement, values)
                return result.all() if result.returns_rows else result.rowcount
        except DBAPIError as error:
            # The database was restarted under a pooled connection. Any statement may be repeated.
            if again and error.connection_invalidated:
                return self._run(statement, values, again=False)
            raise

    def _first_use(self) -> AbstractContextManager[object]:
        if not self.is_sqlite:
            return nullcontext()
        path = Path(self.name)
        try:
            if not path.exists():
                path.touch(0o600)
        except OSError as error:
            raise cannot_write(path, error) from None
        event.listen(self.engine, "connect", _tune_sqlite)
        return turn_at(path)  # switching to write-ahead logging fails, not waits, if it is busy

    def _migrate(self) -> None:
        config = Config()
        scripts = str(Path(__file__).parent / "migrations")
        config.set_main_option("script_location", scripts.replace("%", "%%"))
        with self.transaction() as connection:
            if not self.is_sqlite:
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
            config.attributes["connection"] = connection
            try:
                command.upgrade(config, "head")
            except CommandError:
                raise GraderError(
                    f"{self.name}: its tables are from a newer release of the grader. "
                    "Upgrade the grader."
                ) from None


def _url(place: str | Path) -> URL:
    if isinstance(place, Path):
        return URL.create("sqlite", database=str(place))
    try:
        url = make_url(place)
    except (ArgumentError, ValueError):
        url = URL.create("none")
    if url.get_backend_name() in ("postgresql", "postgres"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return URL.create("sqlite", database=url.database)
    raise GraderError("--database: write it as postgresql://USER:PASSWORD@HOST/NAME.")


def _tune_sqlite(connection: Any, _record: object) -> None:
    for setting in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {setting}")
