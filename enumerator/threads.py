"""The pool of threads in which long work runs."""

from concurrent.futures import ThreadPoolExecutor


class Threads(ThreadPoolExecutor):
    """A pool that is abandoned, and not waited for, when it is closed or its block ends.

    If the calling thread only waits for these, Ctrl-C reaches it at once, even during compilation.
    """

    def close(self) -> None:
        self.shutdown(wait=False, cancel_futures=True)

    def __exit__(self, *error: object) -> None:
        self.close()
