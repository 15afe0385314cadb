import sys
from importlib import import_module

import pytest

from support import cache, standin
from support.cases import RULES, compiled
from support.firmware import Board
from support.hardware import Hardware


def _is_firmware(name):
    return name in ("autocorrect.kmk", "autocorrect._kmk_setup") or name.partition(".")[0] == "kmk"


@pytest.fixture(params=["real KMK", "stand-in"])
def firmware(request):
    return request.param


@pytest.fixture
def position():
    """Where Autocorrect stands in `keyboard.modules`: last."""
    return 99


@pytest.fixture
def boot(firmware, position, tmp_path, tmp_path_factory, monkeypatch):
    """Power a keyboard up, with KMK freshly imported: `boot(hardware={"nkro": True}, delay_ms=20)`."""
    if firmware == "real KMK":
        monkeypatch.setattr(sys, "path", [str(cache.kmk_folder()), *sys.path])
        # The cache is checked by a hash of its files, so no bytecode may be written there.
        monkeypatch.setattr(sys, "pycache_prefix", str(tmp_path_factory.getbasetemp() / "bytecode"))
        monkeypatch.setattr(sys, "dont_write_bytecode", False)
    before = {name: module for name, module in sys.modules.items() if _is_firmware(name)}
    swallowed = []

    def forget_firmware():
        for name in list(filter(_is_firmware, sys.modules)):
            del sys.modules[name]

    def power_up(rules=RULES, layout="us", hardware=None, position=position, **options):
        if rules:
            (tmp_path / "autocorrect.bin").write_bytes(compiled(rules, layout))
        parts = Hardware(layout, **hardware or {})
        forget_firmware()
        for name, module in parts.modules().items():
            monkeypatch.setitem(sys.modules, name, module)
        if firmware == "stand-in":
            sys.modules.update(standin.modules(parts))
        import_module("kmk.kmk_keyboard").debug_error = lambda *what: swallowed.append(what)
        return Board(parts, layout, position, {"path": (tmp_path / "autocorrect.bin").as_posix(), **options})

    power_up.swallowed = swallowed
    yield power_up
    forget_firmware()
    sys.modules.update(before)
    # KMK hides what a module or a device raises.
    assert not swallowed
