"""The zip for people without Python: the module, a dictionary and the steps. The web page builds it too."""

import io
import zipfile

from kmk_autocorrect.installer import dictionaries
from kmk_autocorrect.installer.files import Files, project_file, version_in
from kmk_autocorrect.installer.program import APPEND_LINE, IMPORT_LINE

_STEPS = """\
kmk-autocorrect {version}: autocorrect for a KMK keyboard
The dictionary: {dictionary}.

1. If the keyboard's CIRCUITPY drive has a folder named autocorrect from an earlier version, delete that folder.
2. Copy the folder autocorrect and the file autocorrect.bin to the top of the drive. The other files here stay on
   the computer.
3. Add two lines to your code.py (or main.py). The first goes at the top. The second goes just before the lines that
   call keyboard.go(), indented like the code around it.

{import_line}
{append_line}

4. Eject the drive. Then unplug the keyboard and plug it in again.
5. {test}

To switch autocorrect off and on, put KC.AUTO_CTN in your keymap.
To keep a word from being changed, write it on a line of a plain text file my_words.txt at the top of the drive.

The first line of boot_out.txt on the drive gives your CircuitPython's version. This is for 9 and 10.
"""
_FOR_8 = "On CircuitPython 8, copy the folder autocorrect from inside circuitpython-8 instead.\n"
_NOT_FOR_8 = "On CircuitPython 8, install with the command `kmk-autocorrect install` instead.\n"
_SMALLER = "\nIf the drive is too small, copy one of these as autocorrect.bin. Leave 20 KB free, to edit code.py.\n"


def build(module: Files, dictionary: bytes, source_module: Files | None = None, smaller: Files | None = None) -> bytes:
    """The same arguments give the same bytes.

    `module` is precompiled and `source_module` is not. `smaller` holds further dictionaries, by a folder's name.
    There is no my_words.txt, since copying it would overwrite the user's own.
    """
    others = {f"{folder}/{dictionaries.FIRST}": data for folder, data in (smaller or {}).items()}
    test = dictionaries.word_to_test(dictionary)
    steps = _STEPS.format(
        version=version_in(module),
        dictionary=dictionaries.describe(dictionary),
        import_line=IMPORT_LINE,
        append_line=APPEND_LINE,
        test=dictionaries.how_to_test(*test) if test else "Type one of your typos.",
    )
    steps += _FOR_8 if source_module else _NOT_FOR_8
    if others:
        steps += _SMALLER + "".join(f"  {name}: {dictionaries.describe(data)}\n" for name, data in others.items())
    texts = {"README.txt": steps.encode(), "NOTICE.txt": project_file("NOTICE"), "LICENSE.txt": project_file("LICENSE")}
    for_8 = {f"circuitpython-8/{name}": data for name, data in (source_module or {}).items()}
    # Git on Windows may have changed the ends of lines.
    texts = {name: data.replace(b"\r\n", b"\n") for name, data in texts.items()}
    return _zip({**module, dictionaries.FIRST: dictionary, **texts, **for_8, **others})


def _zip(files: Files) -> bytes:
    """Uncompressed, because versions of zlib differ in their output, and a speller hardly shrinks."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        for name in sorted(files):
            member = zipfile.ZipInfo(name)  # dated 1980
            member.create_system = 3  # Unix, wherever it is built
            member.external_attr = 0o100644 << 16
            zipped.writestr(member, files[name])
    return archive.getvalue()
