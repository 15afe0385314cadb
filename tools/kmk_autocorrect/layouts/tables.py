"""The built-in layouts: what Linux and Windows agree on. docs/layouts.md lists the exceptions.

Each level is drawn as the four rows of an ISO keyboard. `[^]` is a dead key. `..` is a stroke that prints nothing, or
different things on the two systems; a row may stop early.
"""

import unicodedata
from dataclasses import dataclass, field

from kmk_autocorrect.layouts.keymap import ALTGR, SHIFT, Keymap

_ROWS = (
    bytes.fromhex("35 1e 1f 20 21 22 23 24 25 26 27 2d 2e"),
    bytes.fromhex("14 1a 08 15 17 1c 18 0c 12 13 2f 30"),
    bytes.fromhex("04 16 07 09 0a 0b 0d 0e 0f 33 34 31"),
    bytes.fromhex("64 1d 1b 06 19 05 11 10 36 37 38"),
)
_GRAVE, _ACUTE, _CIRCUMFLEX, _TILDE, _DIAERESIS = "\u0300\u0301\u0302\u0303\u0308"
_ACCENTS = {
    "`": (_GRAVE, "aeiouAEIOU"),
    "´": (_ACUTE, "aeiouyAEIOUY"),
    "'": (_ACUTE, "aeiouyAEIOUY"),
    "^": (_CIRCUMFLEX, "aeiouAEIOU"),
    "~": (_TILDE, "anoANO"),
    "¨": (_DIAERESIS, "aeiouyAEIOU"),
    '"': (_DIAERESIS, "aeiouyAEIOU"),
}


@dataclass(frozen=True)
class Table:
    plain: str
    shift: str
    altgr: str = ""
    altgr_shift: str = field(default="")

    def keymap(self) -> Keymap:
        keymap = Keymap()
        levels = {0: self.plain, SHIFT: self.shift, ALTGR: self.altgr, ALTGR + SHIFT: self.altgr_shift}
        for level, picture in levels.items():
            for keys, row in zip(_ROWS, picture.strip().splitlines(), strict=False):
                for key, cap in zip(keys, row.split(), strict=False):
                    if len(cap) == 1:
                        keymap.characters[level + key] = cap
                    elif cap != "..":
                        keymap.dead_keys[level + key] = _compositions(cap[1])
        return keymap


def _compositions(accent: str) -> dict[str, str]:
    mark, letters = _ACCENTS[accent]
    made = {letter: unicodedata.normalize("NFC", letter + mark) for letter in letters}
    if accent.isascii():  # after ´ and ¨, Space gives the accent on Windows but a quotation mark on Linux
        made[" "] = accent
    return made


TABLES = {
    "us": Table(
        plain=r"""
            `  1  2  3  4  5  6  7  8  9  0  -  =
               q  w  e  r  t  y  u  i  o  p  [  ]
               a  s  d  f  g  h  j  k  l  ;  '  \
            .. z  x  c  v  b  n  m  ,  .  /
        """,
        shift="""
            ~  !  @  #  $  %  ^  &  *  (  )  _  +
               Q  W  E  R  T  Y  U  I  O  P  {  }
               A  S  D  F  G  H  J  K  L  :  "  |
            .. Z  X  C  V  B  N  M  <  >  ?
        """,
    ),
}
