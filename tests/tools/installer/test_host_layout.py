"""Reading the computer's layout, from made-up answers in the form that each system gives."""

import ctypes
import os
from types import SimpleNamespace

import pytest

from kmk_autocorrect.installer import host_layout
from kmk_autocorrect.keyboard import layouts

X11, WAYLAND = {"DISPLAY": ":0"}, {"DISPLAY": ":0", "WAYLAND_DISPLAY": "wayland-0"}
X_SERVER_SAYS_US = {"setxkbmap": "rules:      evdev\nlayout:     us\n"}


@pytest.fixture
def computer(monkeypatch, tmp_path):
    def computer(platform, variables=(), answers=(), files=()):
        for name, text in dict(files).items():
            (tmp_path / name).write_text(text)
        environment = {"XDG_CONFIG_HOME": str(tmp_path), **dict(variables)}
        monkeypatch.setattr(host_layout, "os", SimpleNamespace(environ=environment))
        monkeypatch.setattr(host_layout, "sys", SimpleNamespace(platform=platform))
        monkeypatch.setattr(host_layout, "_SYSTEM_KEYBOARD_FILE", tmp_path / "keyboard")
        monkeypatch.setattr(
            host_layout, "_ask", lambda *words: dict(answers).get(words[-1]) or dict(answers).get(words[0], "")
        )
        return host_layout.detect()

    return computer


def on(desktop):
    return {**WAYLAND, "XDG_CURRENT_DESKTOP": desktop}


@pytest.mark.parametrize(
    ("variables", "answers", "files", "expected"),
    [
        (X11, {"setxkbmap": "model:      pc105\nlayout:     us,ch\nvariant:    intl,\n"}, {}, ["us-intl", "ch-de"]),
        (on("ubuntu:GNOME"), {"gsettings": "[('xkb', 'ch+fr'), ('ibus', 'anthy')]"}, {}, ["ch-fr"]),
        (on("GNOME"), {"gsettings": "@a(ss) []", "localectl": "  X11 Layout: gb\n"}, {}, ["uk"]),
        (
            on("KDE"),
            {},
            {"kxkbrc": "[Layout]\nLayoutList=de,cz\nUse=true\nVariantList=,qwerty\n"},
            ["de", "cz(qwerty)"],
        ),
        (on("KDE"), {}, {"kxkbrc": "not a settings file"}, []),
        (on("Hyprland"), {"input:kb_layout": "str: fr\nset: true", "input:kb_variant": "str: [[EMPTY]]"}, {}, ["fr"]),
        (on("sway"), {"swaymsg": 'input * {\n # xkb_layout fr\n xkb_layout "se" # mine\n}'}, {}, ["se"]),
        ({**WAYLAND, "XKB_DEFAULT_LAYOUT": "us", "XKB_DEFAULT_VARIANT": "dvorak"}, {}, {}, ["dvorak"]),
        ({}, {"localectl": "   VC Keymap: (unset)\n  X11 Layout: (unset)\n"}, {}, []),
        ({}, {}, {"keyboard": 'XKBMODEL="pc105"\nXKBLAYOUT="es"\nXKBVARIANT=""\n'}, ["es"]),
        ({**X11, "WSL_DISTRO_NAME": "Debian"}, {}, {}, []),
    ],
)
def test_linux(computer, variables, answers, files, expected):
    assert computer("linux", variables, X_SERVER_SAYS_US | answers, files) == expected


def test_macos(computer):
    assert computer("darwin", answers={"defaults": "com.apple.keylayout.Swedish-Pro\n"}) == ["se"]


def test_windows(computer, monkeypatch):
    def get_name(name):
        name.value = "0000040c"
        return 1

    windll = SimpleNamespace(user32=SimpleNamespace(GetKeyboardLayoutNameW=get_name))
    monkeypatch.setattr(ctypes, "windll", windll, raising=False)
    assert computer("win32") == ["fr"]


def test_a_missing_program_is_no_answer():
    assert host_layout._ask(os.devnull) == ""


def test_every_built_in_layout_can_be_recognised():
    assert set(host_layout._SYSTEM_NAMES) == set(layouts.NAMES)


@pytest.mark.parametrize(
    ("used", "found", "warning"),
    [
        (["us"], ["us"], None),
        (["us"], [], None),
        (["de", "us"], ["us", "de"], None),
        (["my_own_file"], ["cz"], None),
        (["us"], ["de"], "--layout de"),
        (["us"], ["de(nodeadkeys)"], "--layout de"),
        (["de"], ["de(nodeadkeys)"], "accents"),
        (["us"], ["cz"], "not built in"),
        (["us", "de"], ["us"], "or give --layout us"),
        (["us"], ["us", "fr"], "switched to fr"),
    ],
)
def test_a_mismatch_is_warned_of(used, found, warning):
    _, problems = host_layout.compare(used, found)
    assert [warning in str(problem) for problem in problems] == ([True] if warning else [])


def test_install_keeps_to_the_dictionarys_layout_and_says_so(run, monkeypatch, capsys):
    monkeypatch.setattr(host_layout, "detect", lambda: ["de"])
    assert "Installed for the us layout. This computer is set to de." in run()
    assert "install again with --layout de" in capsys.readouterr().err
