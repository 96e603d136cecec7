import os
import re

import pytest

from scheduling.core.cores import usable_cores
from tests.support.needs import REPOSITORY

OLD = "5:memory:/docker/abc\n4:cpu,cpuacct:/docker/abc\n0::/"
OLD_PERIOD = {"cpu,cpuacct/cpu.cfs_period_us": "100000"}


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        (None, {}, 6),
        ("0::/", {"cpu.max": "max 100000"}, 6),
        ("0::/", {"cpu.max": "200000 100000"}, 2),
        ("0::/", {"cpu.max": "20000 100000"}, 1),
        ("0::/", {"cpu.max": "3200000 100000"}, 6),
        ("0::/slice/setka", {"slice/cpu.max": "250000 100000", "slice/setka/cpu.max": "400000 100000"}, 3),
        (OLD, {"cpu,cpuacct/cpu.cfs_quota_us": "400000", **OLD_PERIOD}, 4),
        (OLD, {"cpu,cpuacct/cpu.cfs_quota_us": "-1", **OLD_PERIOD}, 6),
    ],
)
def test_the_count_is_the_least_of_affinity_and_every_quota(tmp_path, monkeypatch, groups, files, cores):
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _pid: set(range(6)), raising=False)
    tree = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in {**tree, **({"proc/self/cgroup": groups} if groups else {})}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert usable_cores(tmp_path) == cores


def test_cores_are_counted_in_one_place():
    sources = (
        path for each in ("config", "scheduling", "setka") for path in (REPOSITORY / each).rglob("*.py")
    )
    counting = [path.name for path in sources if re.search("cpu_count|getaffinity", path.read_text("utf-8"))]
    assert counting == ["cores.py"]
