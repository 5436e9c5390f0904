"""The program that a worker runs: it takes jobs from the server and sends back their outcomes.

It starts with pipes from and to the server as stdin and stdout, and moves them aside at once. So
whatever a library prints goes to the server's terminal, and never into an answer.
"""

import faulthandler
import os
import pickle
import threading
import traceback
import warnings
from contextlib import suppress
from queue import SimpleQueue
from typing import IO

from mec.catalog.errors import InputWarning, MecError, on_a_page

GREETING = b"The worker is process"  # Ends whatever Python printed as it started.
BEGUN = b"begun"  # Is sent once a job's libraries are loaded, ahead of its outcome.


def send(message: bytes, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _outcome(request: bytes, to_server: IO[bytes]) -> bytes:
    """Run one job. The outcome is its result or its error, with the traceback of a surprise."""
    try:
        job, arguments = pickle.loads(request)
        send(BEGUN, to_server)
        return pickle.dumps((job(*arguments), None))
    except MecError as error:
        return pickle.dumps((error, None))
    except Exception:
        return pickle.dumps((None, traceback.format_exc()))


def _listen(pipe: IO[bytes], requests: SimpleQueue[bytes]) -> None:
    """Queue the server's requests. The pipe ends with the server, and so must a busy worker."""
    try:
        while True:
            requests.put(pickle.load(pipe))
    finally:
        os._exit(0)


def _serve() -> None:
    from_server, to_server = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    faulthandler.enable()  # A crash in compiled code then says where it happened.
    warnings.simplefilter("ignore", InputWarning)  # The page shows the graph's notes.
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=[from_server, requests], daemon=True).start()
    with suppress(OSError, KeyboardInterrupt), on_a_page():
        to_server.write(b"%s %d\n" % (GREETING, os.getpid()))
        to_server.flush()
        while True:
            send(_outcome(requests.get(), to_server), to_server)


if __name__ == "__main__":
    _serve()
