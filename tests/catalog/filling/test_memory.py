import pytest

from mec.catalog import MecError, populate
from mec.catalog.filling.planning import plan
from mec.catalog.filling.request import Request
from mec.catalog.running import memory, workers

from support import contents


def needs(request, count):
    return plan(None, request).peak_bytes(count, is_local=True)


def chosen(request):
    with workers.workers_for(request, plan(None, request).peak_bytes) as local:
        return local.in_flight


@pytest.fixture
def machine(monkeypatch):
    def machine(cores, free_bytes):
        monkeypatch.setattr(workers, "usable_cores", lambda: cores)
        monkeypatch.setattr(memory, "usable_memory", lambda: free_bytes)

    return machine


def test_the_default_is_one_worker_a_core_as_memory_allows(machine):
    machine(16, 1e12)
    assert chosen(Request(10)) == 16
    machine(16, needs(Request(10), 3))
    assert chosen(Request(10)) == 3
    assert chosen(Request(7)) == 16


def test_workers_that_were_asked_for_are_kept_or_refused(machine):
    machine(1, needs(Request(10), 3))
    assert chosen(Request(10, workers=3)) == 3
    with pytest.raises(MecError, match="Use --workers 3"):
        chosen(Request(10, workers=4))


def test_eleven_vertices_on_a_small_laptop(machine, tmp_path):
    machine(4, 3e9)
    with pytest.raises(MecError, match=r"GB of memory even with one worker, and 3\.00 GB"):
        populate(11, summary=True)
    assert not list(tmp_path.iterdir())
    assert chosen(Request(11, edges=(0, 15))) > 1 and chosen(Request(11, edges=(40, 55))) > 1


def test_a_cluster_leaves_the_tables_to_its_workers():
    work = plan(None, Request(11, summary=True))
    assert work.peak_bytes(1, is_local=False) < 1e9


def test_a_finished_run_needs_no_memory(machine, scratch, seven):
    machine(2, 0)
    assert contents(populate(7, scratch).path) == contents(seven)
