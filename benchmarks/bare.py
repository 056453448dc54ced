"""The yardstick for requests: a FastAPI route that commits one SQLite row, as durably as Pivot Lab does."""

import os
import sqlite3
from threading import Lock

from fastapi import FastAPI

app, lock = FastAPI(), Lock()
connection = sqlite3.connect(os.environ["BARE_DATABASE"], check_same_thread=False)
connection.executescript("PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; CREATE TABLE moves (move TEXT)")


@app.post("/row")
def commit_a_row() -> dict[str, bool]:
    with lock, connection:
        connection.execute("INSERT INTO moves VALUES ('x2/x6')")
    return {"stored": True}
