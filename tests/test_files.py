import errno
import os
import sys
from pathlib import Path

import pytest

from hospital_heat import InputError, files


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "ward.toml"
    path.write_bytes(b"old")
    return path


def failing(code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    return fail


@pytest.mark.parametrize(
    ("owner", "name", "stand_in", "reason"),
    [
        (os, "fsync", failing(errno.ENOSPC), "the disk is full"),
        (Path, "replace", failing(errno.EACCES), "open in another program"),
        (os, "access", lambda *_: False, "read-only"),
    ],
)
def test_a_failed_write_leaves_the_old_file_and_says_why(
    old, monkeypatch, owner, name, stand_in, reason
):
    with monkeypatch.context() as patch, pytest.raises(InputError, match=reason) as caught:
        patch.setattr(owner, name, stand_in)
        files.write_atomically(old, b"new")
    assert caught.value.file == str(old)
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes are POSIX's")
def test_a_write_keeps_a_link_and_the_files_mode(old):
    old.chmod(0o640)
    link = old.with_name("link.toml")
    link.symlink_to(old)
    files.write_atomically(link, b"new")
    assert link.is_symlink() and old.read_bytes() == b"new"
    assert old.stat().st_mode & 0o777 == 0o640


def test_a_missing_folder_is_made_only_on_request(tmp_path):
    path = tmp_path / "new" / "file"
    with pytest.raises(InputError, match="no such file or folder"):
        files.write_atomically(path, b"new")
    files.write_atomically(path, b"new", folder=True)
    assert path.read_bytes() == b"new"


def test_the_size_limit_is_exact(old):
    old.write_bytes(bytes(1_000_000))
    assert len(files.read_bytes(old, 1)) == 1_000_000
    old.write_bytes(bytes(1_000_001))
    with pytest.raises(InputError, match="limit of 1 MB"):
        files.read_bytes(old, 1)
