import errno
import shutil
from types import SimpleNamespace

import pytest

from emulator.drive import files_in
from kmk_autocorrect import paths
from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.installer import transfer
from kmk_autocorrect.installer.files import module_files, starter_file
from kmk_autocorrect.installer.install import install
from kmk_autocorrect.simulator import Typist


@pytest.fixture
def words(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("fitler -> sieve\n")
    return path


def put(drive, files):
    for name, data in files.items():
        (drive / name).parent.mkdir(parents=True, exist_ok=True)
        (drive / name).write_bytes(data)


def test_an_empty_drive_becomes_a_keyboard(cli, drive, kmk):
    assert cli("install", "--drive", drive, "--kmk", kmk).returncode == 0
    assert files_in(drive) == {
        "boot_out.txt": (drive / "boot_out.txt").read_bytes(),
        "code.py": starter_file("code.py"),
        "boot.py": starter_file("boot.py"),
        "autocorrect.bin": paths.ENGLISH_DICTIONARY.read_bytes(),
        **module_files(),
        **{f"lib/{name}": data for name, data in files_in(kmk).items()},
    }


def test_a_source_is_compiled_and_then_outlives_an_upgrade(cli, drive, kmk, words):
    cli("install", words, "--drive", drive, "--kmk", kmk / "kmk")
    assert "is up to date" in cli("install", "--drive", drive).stdout
    assert Typist([(drive / "autocorrect.bin").read_bytes()]).type("fitler") == "sieve"


def test_a_source_is_checked_and_its_lack_of_a_speller_is_pointed_out(cli, drive, kmk, words):
    words.write_text("hte -> the\n")
    done = cli("install", words, "--drive", drive, "--kmk", kmk)
    assert "daughter" in done.stderr
    assert "no speller" in done.stdout


def test_an_empty_drive_option_is_not_the_current_folder(cli, kmk, tmp_path):
    assert cli("install", "--drive", "", "--kmk", kmk).returncode == 2
    assert not (tmp_path / "code.py").exists()


@pytest.mark.parametrize(("name", "message"), [("lib", "lib: is a file"), ("autocorrect.bin/a", "bin: is a folder")])
def test_something_in_the_way_is_named(drive, kmk, name, message):
    put(drive, {name: b"mine"})
    with pytest.raises(BadInput, match=message):
        install(drive, [], kmk, None)
    assert set(files_in(drive)) == {"boot_out.txt", name}


def test_a_damaged_dictionary_is_replaced(drive, kmk):
    put(drive, {"autocorrect.bin": b"KMAC"})
    install(drive, [], kmk, None)
    assert (drive / "autocorrect.bin").read_bytes() == paths.ENGLISH_DICTIONARY.read_bytes()


@pytest.mark.parametrize("name", ["code.py", "main.py", "code.txt", "main.txt", "CODE.PY"])
def test_the_users_program_is_neither_changed_nor_hidden(drive, kmk, words, name):
    put(drive, {name: b"mine", "boot.py": b"mine too"})
    said = "\n".join(install(drive, [words], kmk, None))
    programs = {
        path.name: path.read_bytes() for path in drive.iterdir() if path.stem.lower() in ("code", "main", "boot")
    }
    assert programs == {name: b"mine", "boot.py": b"mine too"}
    assert f"add these lines to {name}" in said
    assert "keyboard.modules.append(Autocorrect())" in said


def test_a_program_that_uses_autocorrect_is_asked_for_nothing(drive, kmk, words):
    put(drive, {"code.py": starter_file("code.py")})
    assert "add these lines" not in "\n".join(install(drive, [words], kmk, None))


def test_circuitpythons_sample_is_pointed_out(drive, kmk, words):
    put(drive, {"code.py": b'print("Hello World!")\n'})
    assert "Delete it and install again" in "\n".join(install(drive, [words], kmk, None))


@pytest.mark.parametrize("name", ["kmk/kmk_keyboard.py", "lib/kmk/kmk_keyboard.mpy"])
def test_the_drives_own_kmk_is_left_alone(drive, kmk, words, name):
    put(drive, {name: b"mine"})
    install(drive, [words], kmk, None)
    assert {path: data for path, data in files_in(drive).items() if "kmk/" in path} == {name: b"mine"}


def test_an_old_kmk_gets_a_warning(drive, words, capsys):
    put(drive, {"kmk/hid.py": b"class USBHID: pass"})
    install(drive, [words], None, None)
    assert "too old for autocorrect" in capsys.readouterr().err


def test_a_kmk_whose_copy_was_cut_short_is_finished(drive, kmk, words):
    put(drive, {"lib/kmk/unfinished.txt": b"", "lib/kmk/hid.py": b"dev"})
    install(drive, [words], kmk, None)
    assert files_in(drive / "lib") == files_in(kmk)


def test_an_earlier_versions_files_go_and_the_users_stay(drive, kmk, words):
    put(drive, {"autocorrect/_gone.py": b"", "autocorrect/kmk.mpy": b"", "autocorrect/mine.py": b""})
    install(drive, [words], kmk, None)
    assert {name for name in files_in(drive) if name.startswith("autocorrect/")} == {
        *module_files(),
        "autocorrect/mine.py",
    }


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "You can also give --kmk a copy"),
        (["--kmk", "."], "holds no KMK"),
        (["absent.txt", "--kmk", "kmk_firmware"], "absent.txt"),
        (["--mpy-cross", "absent", "--kmk", "kmk_firmware"], "was not found"),
    ],
)
def test_bad_input_leaves_the_drive_untouched(cli, drive, kmk, arguments, message):
    done = cli("install", "--drive", drive, *arguments)
    assert (done.returncode, [path.name for path in drive.iterdir()]) == (1, ["boot_out.txt"])
    assert message in done.stderr


def limit_size(monkeypatch, drive, size):
    def usage(_path):
        return SimpleNamespace(free=size - sum(map(len, files_in(drive).values())))

    monkeypatch.setattr(shutil, "disk_usage", usage)


def test_a_full_drive_is_refused_before_anything_is_written(drive, kmk, words, monkeypatch):
    limit_size(monkeypatch, drive, 20_000)
    with pytest.raises(BadInput, match=r"has 19 KB free, and \d+ KB are needed"):
        install(drive, [words], kmk, None)
    assert [path.name for path in drive.iterdir()] == ["boot_out.txt"]


def test_a_large_dictionary_needs_no_room_for_two_copies(drive, monkeypatch):
    put(drive, {"autocorrect.bin": b"a" * 600_000})
    limit_size(monkeypatch, drive, 700_000)
    write = transfer.write_whole

    def write_if_it_fits(path, data):
        assert shutil.disk_usage(drive).free >= len(data)
        write(path, data)

    monkeypatch.setattr(transfer, "write_whole", write_if_it_fits)
    transfer.apply(drive, {"autocorrect.bin": b"b" * 650_000})
    assert (drive / "autocorrect.bin").read_bytes() == b"b" * 650_000


def fail(_path, _data):
    raise OSError(errno.EIO, "Input/output error")


@pytest.mark.parametrize(
    ("fault", "message"),
    [(fail, "Input/output error"), (lambda path, data: path.write_bytes(data[1:]), "did not read back")],
)
def test_a_failed_write_puts_everything_back(drive, kmk, words, monkeypatch, fault, message):
    put(drive, {"autocorrect.bin": b"old", "autocorrect/_gone.py": b"old", "autocorrect/kmk.py": b"old"})
    before, write = files_in(drive), transfer.write_whole
    monkeypatch.setattr(
        transfer, "write_whole", lambda path, data: (fault if path.name == "code.py" else write)(path, data)
    )
    with pytest.raises(BadInput, match=message):
        install(drive, [words], kmk, None)
    assert files_in(drive) == before
    assert not (drive / "lib").exists()
