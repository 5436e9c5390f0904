"""Which layer each test is in, and which tests need a certain kind of system."""

import pytest

from support import IS_LINUX, IS_UNIX

_MARK_OF_FIXTURE = {
    "browser": "browser",
    "dask": "cluster",
    "threaded": "cluster",
    "ten": "full_size",
}
_SLOW_MARKS = {"browser", "cluster", "full_size", "install"}
_SLOW_FIXTURES = {"nine", "scratch", "default_catalog", "visit"}

# Each list below has parts of the tests' ids.
# These tests mostly start processes or build catalogs, so they are not `quick`.
SLOW = [
    "browsing/test_workers.py",
    "cli/test_commands.py",
    "cli/test_interrupts.py",
    "cli/test_terminal.py",
    "compiled/test_cache.py",
    "compiled/test_unusable_numba.py",
    "extending/test_census_tables.py",
    "extending/test_extend.py",
    "filling/test_populate.py",
    "readers/test_limits.py",
    "running/test_cluster.py",
    "scanning/test_scan_faults.py",
    "store/test_faults.py",
    "store/test_upgrades.py",
    "test_ctrl_c_",
    "test_kernels_pass_with_bounds_checking",
    "test_leftovers.py",
    "test_notebook.py",
    "verification/test_damage.py",
    "verification/test_stored_views.py",
    "verification/test_verify.py",
]
# By what they need. `support.tool` sees to outside programs.
UNIX_ONLY = {
    "Unix signals": [
        "test_a_stop_ends_the_workers_and_leaves_no_file",
        "test_ctrl_c_during_a_query",
        "test_ctrl_c_says_how_to_resume",
        "test_ctrl_c_stops_",
        "test_thirteen_survives_ctrl_c_and_a_kill",
    ],
    "Unix file permissions": [
        "test_a_large_query_spills_elsewhere_from_a_read_only_folder",
        "test_a_read_only_folder",
        "test_the_wheel_with_read_only_site_packages",
    ],
    "Unix file locks": ["store/test_sharing.py"],
    "a Unix shell": ["releases/test_compare.py"],
    "a pseudo-terminal": [
        "test_a_terminal_gets_colour_unless_it_declines",
        "test_rows_stream_past_a_progress_bar",
    ],
}
LINUX_ONLY = {
    "/dev/full": ["test_a_full_disk_is_trouble"],
    "Linux's limits on a process": ["test_a_cache_that_cannot_be_written"],
    "Linux's control groups": ["test_cores_are_cut_to_the", "test_memory_is_the_room_under"],
    "forked workers": [
        "test_a_killed_worker_is_reported",
        "test_a_stop_ends_the_workers_and_leaves_no_file",
        "test_results_keep_their_order_when_later_ones_finish_first",
    ],
}


def mark_layers(tests):
    """Mark tests by their fixtures. `quick` is the first case of each that is not declared slow."""
    seen = set()
    for test in tests:
        for fixture in _MARK_OF_FIXTURE.keys() & test.fixturenames:
            test.add_marker(_MARK_OF_FIXTURE[fixture])
        is_slow = (
            _SLOW_MARKS & {mark.name for mark in test.iter_markers()}
            or _SLOW_FIXTURES.intersection(test.fixturenames)
            or any(part in test.nodeid for part in SLOW)
        )
        if not is_slow and test.function not in seen:
            test.add_marker("quick")
        seen.add(test.function)


def skip_what_this_system_lacks(tests):
    lacking = {**({} if IS_UNIX else UNIX_ONLY), **({} if IS_LINUX else LINUX_ONLY)}
    for need, parts in lacking.items():
        for test in tests:
            if any(part in test.nodeid for part in parts):
                test.add_marker(pytest.mark.skip(reason=f"needs {need}"))
