import ctypes
from types import SimpleNamespace

import psutil
import pytest

from kmk_autocorrect.errors import BadInput
from kmk_autocorrect.installer import drives

BOOT_OUT = {"boot_out.txt": "Adafruit CircuitPython 9.2.8 on 2025-05-28"}


@pytest.fixture
def mount(tmp_path, monkeypatch):
    """Make a folder under a pretended root, and list it as a mounted filesystem unless `kind` is None."""
    mounts = []
    monkeypatch.setattr(psutil, "disk_partitions", lambda: mounts)
    monkeypatch.setattr(drives, "_FILESYSTEM_ROOT", tmp_path)
    monkeypatch.setattr(drives, "sys", SimpleNamespace(platform="linux"))

    def make(place, kind, files=None):
        folder = tmp_path / place
        folder.mkdir(parents=True)
        for name, text in (files or {}).items():
            (folder / name).write_text(text)
        if kind:
            mounts.append(SimpleNamespace(mountpoint=str(folder), fstype=kind))
        return folder.resolve()

    make("boot/efi", "vfat")
    make("media/ann/CAMERA", "exfat")
    return make


@pytest.mark.parametrize(
    ("place", "kind", "files"),
    [
        ("run/media/ann/CIRCUITPY", "vfat", BOOT_OUT),
        ("media/ann/CIRCUITPY1", "vfat", None),
        ("Volumes/CIRCUITPY", "msdos", BOOT_OUT),
        ("home/ann/LILY58L", "vfat", BOOT_OUT),
        ("mnt/d", None, BOOT_OUT),
    ],
)
def test_the_drive_is_found(mount, place, kind, files):
    assert mount(place, kind, files) == drives.find()


def test_windows_knows_the_drive_by_its_label(mount, monkeypatch):
    drive = mount("E", "FAT")

    def get_volume_information(root, label, *_):
        label.value = "CIRCUITPY" if root.endswith("E") else "PHOTOS"

    kernel = SimpleNamespace(kernel32=SimpleNamespace(GetVolumeInformationW=get_volume_information))
    monkeypatch.setattr(ctypes, "windll", kernel, raising=False)
    monkeypatch.setattr(drives.sys, "platform", "win32")
    assert drives.find() == drive


def test_a_mount_point_left_behind_is_no_drive(mount):
    mount("media/ann/CIRCUITPY", None)
    with pytest.raises(BadInput, match="No CIRCUITPY drive"):
        drives.find()


def test_of_two_drives_the_user_chooses(mount):
    mount("Volumes/CIRCUITPY", "msdos")
    mount("Volumes/CIRCUITPY 1", "msdos")
    with pytest.raises(BadInput, match=r"2 CircuitPython drives.*CIRCUITPY 1.*--drive"):
        drives.find()


def test_the_bootloaders_drive_is_explained(mount):
    bootloader = mount("media/ann/RPI-RP2", "vfat", {"INFO_UF2.TXT": ""})
    for look in (drives.find, lambda: drives.checked(bootloader)):
        with pytest.raises(BadInput, match="bootloader"):
            look()


def test_a_named_drive_must_exist(tmp_path):
    with pytest.raises(BadInput, match="is not a folder"):
        drives.checked(tmp_path / "absent")
