"""The recipes of the README and the manual, pasted into a shell in order, and the links between the pages."""

import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# Stands for the keyboard that would be plugged in.
WITH_A_DRIVE = """kmk-autocorrect() {
    if [ "$1" = install ]; then command kmk-autocorrect "$@" --drive CIRCUITPY; else command kmk-autocorrect "$@"; fi
}
"""


def recipes(page):
    blocks = re.findall(r"^ *```sh\n(.*?)^ *```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    return [line.strip() for block in blocks for line in block.splitlines()]


def test_the_readmes_first_command_activates_the_environment_that_the_recipes_need():
    first, second, *_ = recipes(ROOT / "README.md")
    assert first.startswith("python3 -m venv .venv && . .venv/bin/activate && ")
    assert second in (ROOT / ".ci" / "run").read_text(encoding="utf-8")


@pytest.mark.skipif(not shutil.which("bash") or os.name == "nt", reason="the recipes are for a POSIX shell")
def test_every_recipe_works_in_order(tmp_path):
    drive = tmp_path / "CIRCUITPY"
    (drive / "kmk").mkdir(parents=True)
    (drive / "kmk" / "kmk_keyboard.py").touch()
    (drive / "code.py").write_text(
        "from kmk.kmk_keyboard import KMKKeyboard\nkeyboard = KMKKeyboard()\nkeyboard.go()\n"
    )
    (drive / "boot_out.txt").write_text("Adafruit CircuitPython 10.0.3 on 2025-10-17; Raspberry Pi Pico with rp2040\n")
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    env = os.environ | {"PATH": path, "KMK_AUTOCORRECT_BACKUPS": str(tmp_path / "copies")}
    lines = recipes(ROOT / "README.md")[2:] + recipes(ROOT / "docs" / "manual.md")
    assert len(lines) > 15
    for line in lines:
        command = ["bash", "-c", WITH_A_DRIVE + line]
        done = subprocess.run(command, cwd=tmp_path, env=env, input="", capture_output=True, encoding="utf-8")
        assert done.returncode == 0, f"{line}\n{done.stderr}"
        if "# prints: " in line:
            assert done.stdout.strip() == line.partition("# prints: ")[2]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert not broken
