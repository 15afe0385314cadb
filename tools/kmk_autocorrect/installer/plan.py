"""Decides what goes on a drive, what stays as the user has it, and what to tell the user.

It reads the drive and never writes or prints, so the web page runs it too, on a copy of the drive.
"""

import json
from dataclasses import dataclass, field
from pathlib import Path

from kmk_autocorrect.errors import Place, Problem
from kmk_autocorrect.installer import dictionaries, drives
from kmk_autocorrect.installer.dictionaries import FIRST
from kmk_autocorrect.installer.files import Changes, Files, code_in, files_at_top, project_file, version_in
from kmk_autocorrect.installer.program import BOOT_PROGRAMS, PROGRAMS, Program

# Is in a KMK folder while `install` fills it, so that a copy cut short by a pulled cable is not taken for the user's.
UNFINISHED = "unfinished.txt"

_MY_WORDS = "my_words.txt"
_MY_WORDS_EXAMPLE = b"""\
# Your own words. Add a line and save this file, as plain text. A line that starts with # does nothing.
#
# A word alone is never changed:
# Fales
#
# A replacement is made when Space or punctuation follows the whole word:
# brb -> be right back
# ;sig -> Kind regards, Jo
"""
_FACTORY_PROGRAM = b'print("Hello World!")'
_POG_NOTE = (
    'POG keeps these lines when it saves your keymap. Its "Update POG files" and "Flash POG" write all of its Python '
    "files anew, so add the lines again after either."
)
_OTHER_KMK_NOTE = (
    "If your firmware has KMK frozen in, the keyboard goes on using that one. If your code was written for another "
    "version of KMK, copy that version's kmk/ to the top of the drive, where it is found first."
)
_SPLIT_NOTE = (
    "A split keyboard corrects in the half that is plugged into the computer. Give the other half these lines only "
    "after you have installed on it too."
)


@dataclass
class Plan:
    changes: Changes = field(default_factory=dict)
    summary: list[str] = field(default_factory=list)  # a line for each file or folder
    next_steps: list[str] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    replaced: Files = field(default_factory=dict)  # the old dictionaries, of which a copy must be kept

    def __add__(self, later: "Plan") -> "Plan":
        gap = [""] if self.next_steps and later.next_steps else []
        return Plan(
            self.changes | later.changes,
            self.summary + later.summary,
            self.next_steps + gap + later.next_steps,
            self.warnings + later.warnings,
            self.replaced | later.replaced,
        )


def for_drive(drive: Path, module: Files, dictionary: bytes) -> Plan:
    """All that `install` would do with this module and dictionary, short of adding KMK."""
    drives.require_circuitpython(drive)
    no_kmk = for_missing_kmk("Otherwise, copy the folder kmk/ from https://github.com/KMKfw/kmk_firmware onto it")
    kmk = for_kept_kmk(drive) or for_unneeded_kmk(drive) or no_kmk
    wanted = for_dictionaries(drive, {FIRST: dictionary})
    return for_module(drive, module) + wanted + kmk + for_users_files(drive) + last_steps(dictionary)


def for_module(drive: Path, module: Files) -> Plan:
    """An earlier version's private files go, and so does the other form of each file, since a .py hides its .mpy."""
    present = code_in(drive / "autocorrect", "autocorrect")
    stems = {Path(name).stem for name in module}
    outdated = [name for name in present if Path(name).stem in stems or name.startswith("autocorrect/_")]
    version, before = version_in(module), version_in(present)
    about = f"version {version}{', precompiled' if _is_precompiled(module) else ''}"
    if before and before != version:
        about += f", in place of {before}"
    return Plan({name: None for name in outdated if name not in module} | module, [f"autocorrect/: {about}"])


def for_dictionaries(drive: Path, wanted: Files, moved_to_first: str | None = None) -> Plan:
    """Write `wanted`, and say what each dictionary that it replaces had and the new one lacks."""
    plan, present = Plan(), dictionaries.on_drive(drive)
    for name, new in wanted.items():
        name = next((spelling for spelling in present if spelling.lower() == name.lower()), name)
        old = (drive / name).read_bytes() if (drive / name).is_file() else None
        present.pop(name, None)
        plan.changes[name] = new
        plan.summary.append(f"{name}: {'kept: ' if new == old else ''}{dictionaries.describe(new)}")
        if old and old != new:
            plan.replaced[name] = old
            plan.summary += [f"  {loss}" for loss in dictionaries.losses(old, new)]
    for name, data in present.items():
        if name == moved_to_first:
            plan += Plan({name: None}, [f"{name}: removed, as its language is now {FIRST}"], replaced={name: data})
        else:
            plan.summary.append(f"{name}: kept: {dictionaries.describe(data)}")
    if len(wanted) > 1:
        plan.next_steps.append("Put KC.AC_NEXT in your keymap to switch from one dictionary to the next.")
    return plan


def for_kept_kmk(drive: Path) -> Plan | None:
    """None if the drive has no KMK."""
    for place in ("kmk", "lib/kmk"):
        if code_in(drive / place, place):
            return None if (drive / place / UNFINISHED).exists() else Plan(summary=[f"{place}/: your KMK, kept"])
    return None


def for_unneeded_kmk(drive: Path) -> Plan | None:
    """For a drive without KMK whose keyboard does without it, or very likely has it frozen into the firmware."""
    program = users_program(drive)
    if program and _is_without_kmk(program):
        return Plan(summary=[f"KMK: not added, as {program.name} does not use it"])
    if program and program.imports("kmk") and not (drive / "kmk").is_dir() and _has_frozen_kmk(drive):
        otherwise = (
            "If the keyboard does not type and the serial console says \"no module named 'kmk'\", run "
            "`kmk-autocorrect download`, and install again with --kmk and the folder that it prints."
        )
        return Plan(summary=["KMK: not added, as it seems to be frozen into the firmware"], next_steps=[otherwise])
    return None


def for_missing_kmk(fix: str) -> Plan:
    cause = "The drive has no KMK, so the keyboard types only if KMK is frozen into its firmware"
    return Plan(summary=["KMK: not added"], warnings=[Problem(None, cause, fix)])


def for_added_kmk(drive: Path, kmk: Files) -> Plan:
    """`kmk` holds the files of kmk/. In lib/ it cannot hide a frozen KMK, which CircuitPython looks for first."""
    lib = "" if (drive / "kmk").is_dir() else "lib/"  # even an empty /kmk would hide /lib/kmk
    place, files = f"{lib}kmk", {lib + name: data for name, data in kmk.items()}
    leftovers: Changes = {name: None for name in code_in(drive / place, place) if name not in files}
    about = f"{place}/: KMK, added{', precompiled' if _is_precompiled(kmk) else ''}"
    notes = [_OTHER_KMK_NOTE] if lib and imports_kmk(drive) else []
    return Plan(leftovers | {f"{place}/{UNFINISHED}": b""} | files, [about], notes)


def for_users_files(drive: Path) -> Plan:
    """code.py goes last: the board reloads after each write, and should not start on half of the files."""
    boot = _programs(drive, BOOT_PROGRAMS)
    kept = Plan(summary=[f"{path.name}: kept; it needs no change" for path in boot[:1]])
    added = Plan({"boot.py": project_file("boot.py")}, ["boot.py: added"])
    return _for_my_words(drive) + (kept if boot else added) + _for_program(drive)


def last_steps(dictionary: bytes) -> Plan:
    steps = ["Eject the drive, so that the computer finishes writing. Then unplug the keyboard and plug it in again."]
    if test := dictionaries.word_to_test(dictionary):
        steps.append(dictionaries.how_to_test(*test))
    return Plan(next_steps=steps)


def users_program(drive: Path) -> Program | None:
    """The file that the user means CircuitPython to run."""
    own = [path for path in _programs(drive, PROGRAMS) if not _is_factory_program(path)]
    return Program(drive, own[0]) if own else None


def imports_kmk(drive: Path) -> bool:
    program = users_program(drive)
    return bool(program and program.imports("kmk"))


def _for_program(drive: Path) -> Plan:
    program, runs = users_program(drive), _programs(drive, PROGRAMS)[:1]
    if not program:
        return _for_our_program(drive, runs[0] if runs else None)
    plan = Plan(summary=[f"{program.name}: kept{'; it has autocorrect already' if program.has_autocorrect() else ''}"])
    if runs[0].name != program.name:
        cause = f"is CircuitPython's sample, and runs in place of your {program.name}"
        plan.warnings.append(Problem(Place(runs[0].name), cause, "Delete it"))
    if program.has_autocorrect():
        return plan
    if _is_without_kmk(program):
        step = f"{program.name} does not use KMK. The lines to add to it are in docs/reference/without-kmk.md."
        return plan + Plan(next_steps=[step])
    notes = ["To switch autocorrect off and on, put KC.AUTO_CTN in your keymap."]
    notes += [_POG_NOTE] if program.is_pogs else []
    notes += [_SPLIT_NOTE] if _is_split(drive, program) else []
    return plan + Plan(next_steps=[*program.lines_to_add(), "", *notes])


def _for_our_program(drive: Path, factory: Path | None) -> Plan:
    name = factory.name if factory else "code.py"
    changes: Changes = {}
    about = "added"
    if factory:
        copy = f"{name}.bak"
        while copy.lower() in files_at_top(drive) and not _is_factory_program(files_at_top(drive)[copy.lower()]):
            copy += ".bak"
        changes[copy] = factory.read_bytes()
        about = f"a keyboard, in place of CircuitPython's sample, which is now {copy}"
    changes[name] = project_file("code.py")
    return Plan(changes, [f"{name}: {about}"], [f"Set your keyboard's pins and keys in {name}."])


def _for_my_words(drive: Path) -> Plan:
    present, plan = files_at_top(drive), Plan()
    for name, path in present.items():
        if name in (f"{_MY_WORDS}.txt", f"{_MY_WORDS}.rtf", "my_words.rtf"):
            fix = f"Save it as plain text, named {_MY_WORDS}. Your computer may be hiding the end of its name"
            plan.warnings.append(Problem(Place(path.name), "is not read by the keyboard", fix))
    if own := present.get(_MY_WORDS):
        plan.summary.append(f"{own.name}: kept")
        if own.read_bytes().startswith(b"{\\rtf"):
            fix = "Save it as plain text (in TextEdit: Format, Make Plain Text)"
            plan.warnings.append(Problem(Place(own.name), "is rich text (RTF), which the keyboard cannot read", fix))
    elif not plan.warnings and not (drive / _MY_WORDS).exists():  # an example would be in the way of renaming
        plan += Plan({_MY_WORDS: _MY_WORDS_EXAMPLE}, [f"{_MY_WORDS}: added; put your own words and replacements in it"])
    return plan


def _programs(drive: Path, names: tuple[str, ...]) -> list[Path]:
    present = files_at_top(drive)
    return [present[name] for name in names if name in present]


def _is_factory_program(path: Path) -> bool:
    return path.read_bytes().strip() == _FACTORY_PROGRAM


def _is_precompiled(files: Files) -> bool:
    return any(name.endswith(".mpy") for name in files)


def _is_without_kmk(program: Program) -> bool:
    other_ways = ("adafruit_hid", "autocorrect.hid", "autocorrect.usb")
    return not program.imports("kmk") and any(map(program.imports, other_ways))


def _is_split(drive: Path, program: Program) -> bool:
    if not program.is_pogs:
        return program.imports("kmk.modules.split")
    try:  # POG's kb.py has the code for every kind of keyboard
        return bool(json.loads(files_at_top(drive)["pog.json"].read_bytes())["split"])
    except (ValueError, KeyError, TypeError, RecursionError):
        return False


def _has_frozen_kmk(drive: Path) -> bool:
    """No file says so, and none of CircuitPython's own builds has it. boot_out.txt holds the two signs of one."""
    output = drives.boot_output(drive).lower()
    if "importerror" in output:
        return False
    boot_ran_kmk = "boot.py output" in output and any(
        Program(drive, path).imports("kmk") for path in _programs(drive, BOOT_PROGRAMS)
    )
    return boot_ran_kmk or "boardsource" in output
