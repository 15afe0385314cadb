"""Asks the computer which keyboard layouts it is set to, and compares them with a dictionary's."""

import configparser
import ctypes
import os
import re
import subprocess
import sys
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from pathlib import Path

from kmk_autocorrect.errors import Problem
from kmk_autocorrect.keyboard import layouts

# Each built-in layout's names in xkb, on Windows and on macOS.
_SYSTEM_NAMES = {
    "us": "us us(euro) us(altgr-intl) au 00000409 US ABC Australian",
    "uk": "gb gb(extd) 00000809 British-PC",
    "us-intl": "us(intl) 00020409 USInternational-PC",
    "de": "de at 00000407 German Austrian",
    "fr": "fr 0000040C French-PC",
    "es": "es 0000040A Spanish-ISO",
    "dvorak": "us(dvorak) 00010409 Dvorak",
    "colemak": "us(colemak) 00060409 Colemak",
    "se": "se 0000041D Swedish-Pro Swedish",
    "fi": "fi 0000040B Finnish",
    "no": "no 00000414 Norwegian",
    "dk": "dk 00000406 Danish",
    "it": "it 00000410 Italian-Pro",
    "pt": "pt 00000816 Portuguese",
    "br": "br 00000416 00010416 Brazilian-ABNT2",
    "ch-de": "ch 00000807 SwissGerman",
    "ch-fr": "ch(fr) 0000100C SwissFrench",
}
_OUR_NAMES = {theirs: ours for ours, names in _SYSTEM_NAMES.items() for theirs in names.split()}
_PATIENCE_SECONDS = 2
_SYSTEM_KEYBOARD_FILE = Path("/etc/default/keyboard")


def detect() -> list[str]:
    """The layouts that the user switches between, by our names or else the system's. Empty if it does not tell."""
    ask = _windows if sys.platform == "win32" else _macos if sys.platform == "darwin" else _linux
    return list(dict.fromkeys(_OUR_NAMES.get(name, name) for name in ask()))


def compare(used: Sequence[str], computer: Sequence[str]) -> tuple[str, list[Problem]]:
    """A sentence on the layouts of the installed dictionaries, and a warning if the computer's differ."""
    said = f"Installed for the {' and '.join(dict.fromkeys(used))} layout{'s' if len(set(used)) > 1 else ''}."
    if not computer:
        return f"{said} This computer does not tell its own; if that differs, install again with --layout.", []
    said += f" This computer is set to {' and '.join(computer)}."
    problem = _mismatch(used, computer) if set(used) <= set(layouts.NAMES) else None
    return said, [problem] if problem else []


def _mismatch(used: Sequence[str], computer: Sequence[str]) -> Problem | None:
    wrong = [name for name in used if name not in computer]
    others = [name for name in computer if name not in used]
    if wrong and others:
        # A variant without dead keys has its letters where its parent has them.
        nearest = _OUR_NAMES.get(others[0].removesuffix("(nodeadkeys)"), others[0])
        if nearest == wrong[0]:
            return Problem(None, f"Under {others[0]}, corrections that need a dead key get wrong accents", "")
        fix = f"If the keyboard is for this computer, install again with --layout {nearest}"
        if nearest not in layouts.NAMES:
            fix = f"{nearest} is not built in: try the test word, and see docs/reference/layouts.md"
        return Problem(None, f"This computer is not set to {wrong[0]}, so a correction may type wrong letters", fix)
    if wrong:
        cause = f"This computer is not set to {wrong[0]}, so that dictionary may type wrong letters"
        return Problem(None, cause, f"Change the computer's layout along with it, or give --layout {computer[0]}")
    if others:
        cause = f"While this computer is switched to {others[0]}, a correction may type wrong letters"
        return Problem(
            None, cause, "Switch autocorrect off with KC.AUTO_CTN then, or change dictionary with KC.AC_NEXT"
        )
    return None


def _windows() -> list[str]:
    name = ctypes.create_unicode_buffer(9)  # eight hexadecimal digits
    known = ctypes.windll.user32.GetKeyboardLayoutNameW(name)  # type: ignore[attr-defined, unused-ignore]
    return [name.value.upper()] if known else []


def _macos() -> list[str]:
    answer = _ask("defaults", "read", "com.apple.HIToolbox", "AppleCurrentKeyboardLayoutInputSourceID")
    return [answer.strip().removeprefix("com.apple.keylayout.")] if answer.strip() else []


def _linux() -> list[str]:
    """The desktop's own setting comes before the system's, which it overrides."""
    if "WSL_DISTRO_NAME" in os.environ:
        return []  # it is Windows that reads the keys
    desktop = os.environ.get("XDG_CURRENT_DESKTOP", "").lower()
    if "WAYLAND_DISPLAY" not in os.environ:  # under Wayland, the X server claims to be US
        found = _x11() if "DISPLAY" in os.environ else []
        return (_gnome() if "gnome" in desktop else []) or found or _system()
    askers = {"gnome": _gnome, "kde": _kde, "hyprland": _hyprland, "sway": _sway}
    ask = next((ask for name, ask in askers.items() if name in desktop), list)
    from_variables = _xkb(os.environ.get("XKB_DEFAULT_LAYOUT", ""), os.environ.get("XKB_DEFAULT_VARIANT", ""))
    return ask() or from_variables or _system()


def _x11() -> list[str]:
    answer = _ask("setxkbmap", "-query")
    return _xkb(_field(answer, "layout:"), _field(answer, "variant:"))


def _gnome() -> list[str]:
    sources = re.findall(
        r"\('xkb', '([^']+)'\)", _ask("gsettings", "get", "org.gnome.desktop.input-sources", "sources")
    )
    return [name for source in sources for name in _xkb(*source.partition("+")[::2])]


def _kde() -> list[str]:
    settings = configparser.ConfigParser(strict=False, interpolation=None)
    try:
        settings.read(Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "kxkbrc", "utf-8")
    except (configparser.Error, ValueError):
        return []
    if settings.get("Layout", "Use", fallback="") != "true":
        return []
    return _xkb(settings.get("Layout", "LayoutList", fallback=""), settings.get("Layout", "VariantList", fallback=""))


def _hyprland() -> list[str]:
    layout, variant = (_field(_ask("hyprctl", "getoption", f"input:kb_{key}"), "str:") for key in ("layout", "variant"))
    return _xkb(layout, variant.replace("[[EMPTY]]", ""))


def _sway() -> list[str]:
    """Sway gives only the titles of its layouts, so the names come from its configuration."""
    answer = _ask("swaymsg", "-p", "-t", "get_config")
    return _xkb(_field(answer, r"(?:input\s+\S+\s+)?xkb_layout"), _field(answer, r"(?:input\s+\S+\s+)?xkb_variant"))


def _system() -> list[str]:
    answer = _ask("localectl", "status")
    if found := _xkb(_field(answer, "X11 Layout:"), _field(answer, "X11 Variant:")):
        return found
    try:
        text = _SYSTEM_KEYBOARD_FILE.read_text("utf-8", "replace")
    except OSError:
        return []
    return _xkb(_field(text, "XKBLAYOUT="), _field(text, "XKBVARIANT="))


def _xkb(names: str, variants: str) -> list[str]:
    """`us,de` with `intl,` is `us(intl)` and `de`."""
    pairs: Iterable[tuple[str, str]] = zip_longest(names.split(","), variants.split(","), fillvalue="")
    found = [f"{name}({variant})" if variant else name for name, variant in pairs]
    return [name for name in found if re.fullmatch(r"\w+(\([\w-]+\))?", name)]  # not "n/a", nor "(unset)"


def _field(text: str, label: str) -> str:
    match = re.search(rf"^[ \t]*{label}[ \t]*(.*)", text, re.MULTILINE)
    return re.sub(r"""[\s"']""", "", match[1].partition("#")[0]) if match else ""


def _ask(*command: str) -> str:
    """What a command prints, or nothing if it is missing, fails or hangs."""
    try:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=_PATIENCE_SECONDS)
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return "" if done.returncode else done.stdout.decode(errors="replace")
