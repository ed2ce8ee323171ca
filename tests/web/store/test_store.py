from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import psycopg
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from grader import GraderError
from grader.web.store._schema import metadata
from grader.web.store.accounts import Accounts
from grader.web.store.database import Database
from grader.web.store.links import Links
from grader.web.store.submissions import Store, Submitted

NOON = datetime(2026, 3, 31, 12, tzinfo=UTC)


@pytest.fixture
def opened(database):
    """Opens the same database again, as another server would."""
    all_ = []

    def open_(assignment="one"):
        all_.append(Database(database))
        return Store(all_[-1], assignment)

    yield open_
    for one in all_:
        one.close()


def links(store):
    return Links(store.database, store.id)


def tokens(store):
    return {person: link.token for person, link in links(store).all().items()}


def attempt(number, student="007", typed="4,35 N·m'); DROP TABLE x; --"):
    return Submitted(student, "drum", number, NOON, {"M": typed})


def test_the_migrations_give_the_schema_that_the_code_uses(opened):
    with opened().database.engine.connect() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": "grader_version"})
        assert compare_metadata(context, metadata) == []


def test_servers_that_start_at_once_agree_on_the_secrets(opened):
    with ThreadPoolExecutor(3) as pool:
        stores = list(pool.map(lambda _: opened(), range(3)))
        keys = set(pool.map(lambda store: Accounts(store).tool_key.thumbprint(), stores))
    assert len({store.secret for store in stores}) == len(keys) == 1


def test_tables_from_a_newer_release_are_refused(opened):
    opened().database.change(text("UPDATE grader_version SET version_num = '99'"))
    with pytest.raises(GraderError, match="newer release"):
        opened()


def test_a_submission_comes_back_as_it_was(opened):
    assert opened().submit(attempt(1))
    assert opened().submissions() == opened().submissions("007") == [attempt(1)]
    assert opened().submissions("7") == []


def test_only_the_next_number_is_taken(opened):
    store = opened()
    taken = [store.submit(attempt(number)) for number in (0, 2, 1, 1, 3, 2, -1)]
    assert taken == [False, False, True, False, False, True, False]


def test_one_of_many_rivals_wins(opened):
    stores = [opened(), opened()]
    with ThreadPoolExecutor(12) as pool:
        won = list(pool.map(lambda n: stores[n % 2].submit(attempt(1, typed=str(n))), range(24)))
    assert sum(won) == 1
    assert stores[0].submissions() == [attempt(1, typed=str(won.index(True)))]


def test_assignments_in_one_database_share_nothing(opened):
    one, two = opened("one"), opened("two")
    one.submit(attempt(1))
    with one.locked() as turn:
        turn.give_links(["007"])
    assert (two.submissions(), two.count(), tokens(two)) == ([], 0, {})
    assert links(two).holder(tokens(one)["007"]) is None
    assert one.secret != two.secret


def test_a_revoked_link_has_no_holder(opened):
    store = opened()
    with store.locked() as turn:
        turn.give_links(["007", "008"])
    before = tokens(store)
    new = links(store).revoke("007")
    assert (links(store).holder(before["007"]), links(store).holder(new)) == (None, "007")
    assert tokens(store) == before | {"007": new}


def test_a_turn_that_fails_changes_nothing(opened):
    store = opened()

    def fail():
        with store.locked() as turn:
            turn.put("a.json", "{}")
            raise KeyError

    with pytest.raises(KeyError):
        fail()
    with store.locked() as turn:
        assert (turn.files(), turn.revision) == ({}, 0)


def test_turns_are_taken_one_at_a_time(opened):
    stores = [opened(), opened()]

    def count(n):
        with stores[n % 2].locked() as turn:
            turn.put("count", str(int(turn.files().get("count", 0)) + 1))

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(count, range(20)))
    with stores[0].locked() as turn:
        assert turn.files() == {"count": "20"}


def test_a_nonce_is_spent_once_among_all_servers(opened):
    servers = [Accounts(opened()), Accounts(opened())]
    with ThreadPoolExecutor(6) as pool:
        assert sum(pool.map(lambda n: servers[n % 2].spend("n", 60), range(12))) == 1


def test_one_server_claims_a_mark_that_is_behind(opened):
    store = opened()
    one, two = Accounts(store), Accounts(opened())
    assert one.join("lms", "sub", "007")
    assert not two.join("lms", "other", "007")
    one.aim("lms", "sub", "client", "https://lms.example/item")
    [row] = one.behind(0)
    assert [one.claim(row), two.claim(row)] == [True, False]
    assert two.behind(0) == []


def test_a_dropped_connection_costs_no_submission(postgres):
    store = Store(Database(postgres), "one")
    with psycopg.connect(postgres, autocommit=True) as connection:
        ended = connection.execute(
            "SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity "
            "WHERE application_name = current_setting('application_name') "
            "AND pid <> pg_backend_pid()"
        ).fetchall()
    assert ended
    assert store.submit(attempt(1))
    store.database.close()


def test_the_short_postgres_scheme_is_taken(postgres):
    database = Database(postgres.replace("postgresql://", "postgres://"))
    assert database.rows(text("SELECT count(*) FROM grader_links")) == [(0,)]
    database.close()


@pytest.mark.parametrize("url", ["mysql://u:hunter2@127.0.0.1/x", "hunter2", "sqlite://"])
def test_another_url_is_refused_without_its_password(url):
    with pytest.raises(GraderError, match="postgresql://USER") as refusal:
        Database(url)
    assert "hunter2" not in str(refusal.value)


def test_a_file_that_is_no_database_is_named_and_left(tmp_path):
    (path := tmp_path / "x.sqlite").write_text("id,name\n" * 100)
    with pytest.raises(GraderError, match=r"x\.sqlite: cannot use this database"):
        Database(path)
    assert path.read_text() == "id,name\n" * 100
