import errno

import pytest

from hospital_heat.cli import climate, main
from hospital_heat.language import Message
from hospital_heat.problems import InputError


def taken_for_damage():
    error = InputError(Message("The file is damaged."))
    error.__cause__ = MemoryError()
    return error


def failing_with(monkeypatch, error):
    def run(args):
        raise error

    monkeypatch.setattr(climate, "run", run)


@pytest.mark.parametrize(
    "error",
    [
        MemoryError(),
        OSError(errno.ENOMEM, "Cannot allocate memory"),
        ImportError("libXau.so.6: failed to map segment from shared object"),
        taken_for_damage(),
    ],
)
def test_a_lack_of_memory_is_a_message_and_status_2(monkeypatch, capsys, error):
    failing_with(monkeypatch, error)
    assert main(["climate", "C1"]) == 2
    assert capsys.readouterr().err.startswith("There is not enough memory.")


def test_another_fault_is_not_put_down_to_memory(monkeypatch):
    failing_with(monkeypatch, ImportError("No module named 'x'"))
    with pytest.raises(ImportError):
        main(["climate", "C1"])
