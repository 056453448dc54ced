"""pivotlab serve"""

import os
from argparse import Namespace
from contextlib import closing

import uvicorn

from ..errors import InputError
from ..store.database import Database, UnavailableError, database_url


def opened_database() -> Database:
    """Migrated, or refused with a message and not with a traceback."""
    database = Database(database_url())
    try:
        database.migrate()
    except UnavailableError as error:
        database.close()
        raise InputError(f"{error} {getattr(error.__cause__, 'orig', '')}".strip()) from None
    return database


def run(arguments: Namespace) -> int:
    if not 0 < arguments.port < 65536 or arguments.workers < 1:
        raise InputError("The port must be from 1 to 65535, and there must be at least one worker.")
    with closing(opened_database()) as database:
        print(f"Sessions are kept in {database.engine.url.render_as_string()}", flush=True)
    os.environ["PIVOTLAB_LISTENING"] = arguments.host
    uvicorn.run(
        "pivotlab.web.app:create_app",
        factory=True,
        host=arguments.host,
        port=arguments.port,
        workers=arguments.workers,
        root_path=f"/{arguments.root_path.strip('/')}".rstrip("/"),
        # Addresses hold secret links, so they are never logged.
        access_log=False,
        server_header=False,
        timeout_keep_alive=30,
    )
    return 0
