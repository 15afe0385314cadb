"""The built-in layouts: what Linux and Windows agree on. docs/reference/layouts.md lists the exceptions.

Each level is drawn as the four rows of an ISO keyboard. `[^]` is a dead key. `..` is a stroke that prints nothing, or
different things on the two systems; a row may stop early.
"""

import unicodedata
from dataclasses import dataclass, replace

from kmk_autocorrect.keyboard.keymap import ALTGR, SHIFT, Keymap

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
    altgr_shift: str = ""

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


_SWEDISH_AND_FINNISH = Table(
    plain="""
        §   1   2   3   4   5   6   7   8   9   0   +   [´]
            q   w   e   r   t   y   u   i   o   p   å   [¨]
            a   s   d   f   g   h   j   k   l   ö   ä   '
        <   z   x   c   v   b   n   m   ,   .   -
    """,
    shift="""
        ½   !   "   #   ¤   %   &   /   (   )   =   ?   [`]
            Q   W   E   R   T   Y   U   I   O   P   Å   [^]
            A   S   D   F   G   H   J   K   L   Ö   Ä   *
        >   Z   X   C   V   B   N   M   ;   :   _
    """,
    altgr=r"""
        ..  ..  @   £   $   ..  ..  {   [   ]   }   \
            ..  ..  €   ..  ..  ..  ..  ..  ..  ..  ..  [~]
            ..
        |   ..  ..  ..  ..  ..  ..  µ
    """,
)
_SWISS_GERMAN = Table(
    plain="""
        §   1   2   3   4   5   6   7   8   9   0   '   [^]
            q   w   e   r   t   z   u   i   o   p   ü   [¨]
            a   s   d   f   g   h   j   k   l   ö   ä   $
        <   y   x   c   v   b   n   m   ,   .   -
    """,
    shift="""
        °   +   "   *   ç   %   &   /   (   )   =   ?   [`]
            Q   W   E   R   T   Z   U   I   O   P   è   !
            A   S   D   F   G   H   J   K   L   é   à   £
        >   Y   X   C   V   B   N   M   ;   :   _
    """,
    altgr=r"""
        ..  ..  @   #   ..  ..  ¬   |   ¢   ..  ..  [´] [~]
            ..  ..  €   ..  ..  ..  ..  ..  ..  ..  [   ]
            ..  ..  ..  ..  ..  ..  ..  ..  ..  ..  {   }
        \
    """,
)
_SWISS_FRENCH = str.maketrans("üöäèéà", "èéàüöä")  # these three keys have their levels the other way round

TABLES = {
    "us": Table(
        plain=r"""
            `   1   2   3   4   5   6   7   8   9   0   -   =
                q   w   e   r   t   y   u   i   o   p   [   ]
                a   s   d   f   g   h   j   k   l   ;   '   \
            ..  z   x   c   v   b   n   m   ,   .   /
        """,
        shift="""
            ~   !   @   #   $   %   ^   &   *   (   )   _   +
                Q   W   E   R   T   Y   U   I   O   P   {   }
                A   S   D   F   G   H   J   K   L   :   "   |
            ..  Z   X   C   V   B   N   M   <   >   ?
        """,
    ),
    "uk": Table(
        plain=r"""
            `   1   2   3   4   5   6   7   8   9   0   -   =
                q   w   e   r   t   y   u   i   o   p   [   ]
                a   s   d   f   g   h   j   k   l   ;   '   #
            \   z   x   c   v   b   n   m   ,   .   /
        """,
        shift="""
            ¬   !   "   £   $   %   ^   &   *   (   )   _   +
                Q   W   E   R   T   Y   U   I   O   P   {   }
                A   S   D   F   G   H   J   K   L   :   @   ~
            |   Z   X   C   V   B   N   M   <   >   ?
        """,
        altgr="""
            ..  ..  ..  ..  €
        """,
    ),
    "us-intl": Table(
        plain=r"""
            [`] 1   2   3   4   5   6   7   8   9   0   -   =
                q   w   e   r   t   y   u   i   o   p   [   ]
                a   s   d   f   g   h   j   k   l   ;   ['] \
            \   z   x   c   v   b   n   m   ,   .   /
        """,
        shift="""
            [~] !   @   #   $   %   [^] &   *   (   )   _   +
                Q   W   E   R   T   Y   U   I   O   P   {   }
                A   S   D   F   G   H   J   K   L   :   ["] |
            |   Z   X   C   V   B   N   M   <   >   ?
        """,
        altgr="""
            ..  ¡   ²   ³   ¤   €   ¼   ½   ¾   ‘   ’   ¥   ×
                ä   å   é   ®   þ   ü   ú   í   ó   ö   «   »
                á   ß   ð   ..  ..  ..  ..  ..  ø   ¶   ..  ¬
            ..  æ   ..  ©   ..  ..  ñ   µ   ç   ..  ¿
        """,
        altgr_shift="""
            ..  ¹   ..  ..  £   ..  ..  ..  ..  ..  ..  ..  ÷
                Ä   Å   É   ..  Þ   Ü   Ú   Í   Ó   Ö
                Á   §   Ð   ..  ..  ..  ..  ..  Ø   °   ..  ¦
            ..  Æ   ..  ¢   ..  ..  Ñ   ..  Ç
        """,
    ),
    "de": Table(
        plain="""
            [^] 1   2   3   4   5   6   7   8   9   0   ß   [´]
                q   w   e   r   t   z   u   i   o   p   ü   +
                a   s   d   f   g   h   j   k   l   ö   ä   #
            <   y   x   c   v   b   n   m   ,   .   -
        """,
        shift="""
            °   !   "   §   $   %   &   /   (   )   =   ?   [`]
                Q   W   E   R   T   Z   U   I   O   P   Ü   *
                A   S   D   F   G   H   J   K   L   Ö   Ä   '
            >   Y   X   C   V   B   N   M   ;   :   _
        """,
        altgr=r"""
            ..  ..  ²   ³   ..  ..  ..  {   [   ]   }   \
                @   ..  €   ..  ..  ..  ..  ..  ..  ..  ..  ~
                ..
            |   ..  ..  ..  ..  ..  ..  µ
        """,
    ),
    "fr": Table(
        plain="""
            ²   &   é   "   '   (   -   è   _   ç   à   )   =
                a   z   e   r   t   y   u   i   o   p   [^] $
                q   s   d   f   g   h   j   k   l   m   ù   *
            <   w   x   c   v   b   n   ,   ;   :   !
        """,
        shift="""
            ..  1   2   3   4   5   6   7   8   9   0   °   +
                A   Z   E   R   T   Y   U   I   O   P   [¨] £
                Q   S   D   F   G   H   J   K   L   M   %   µ
            >   W   X   C   V   B   N   ?   .   /   §
        """,
        altgr=r"""
            ..  ..  ~   #   {   [   |   `   \   ^   @   ]   }
                ..  ..  €   ..  ..  ..  ..  ..  ..  ..  ..  ¤
        """,
    ),
    "es": Table(
        plain="""
            º   1   2   3   4   5   6   7   8   9   0   '   ¡
                q   w   e   r   t   y   u   i   o   p   [`] +
                a   s   d   f   g   h   j   k   l   ñ   [´] ç
            <   z   x   c   v   b   n   m   ,   .   -
        """,
        shift="""
            ª   !   "   ·   $   %   &   /   (   )   =   ?   ¿
                Q   W   E   R   T   Y   U   I   O   P   [^] *
                A   S   D   F   G   H   J   K   L   Ñ   [¨] Ç
            >   Z   X   C   V   B   N   M   ;   :   _
        """,
        altgr=r"""
            \   |   @   #   ~   ..  ¬
                ..  ..  €   ..  ..  ..  ..  ..  ..  ..  [   ]
                ..  ..  ..  ..  ..  ..  ..  ..  ..  ..  {   }
        """,
    ),
    "dvorak": Table(
        plain=r"""
            `   1   2   3   4   5   6   7   8   9   0   [   ]
                '   ,   .   p   y   f   g   c   r   l   /   =
                a   o   e   u   i   d   h   t   n   s   -   \
            ..  ;   q   j   k   x   b   m   w   v   z
        """,
        shift="""
            ~   !   @   #   $   %   ^   &   *   (   )   {   }
                "   <   >   P   Y   F   G   C   R   L   ?   +
                A   O   E   U   I   D   H   T   N   S   _   |
            ..  :   Q   J   K   X   B   M   W   V   Z
        """,
    ),
    "colemak": Table(
        plain=r"""
            `   1   2   3   4   5   6   7   8   9   0   -   =
                q   w   f   p   g   j   l   u   y   ;   [   ]
                a   r   s   t   d   h   n   e   i   o   '   \
            ..  z   x   c   v   b   k   m   ,   .   /
        """,
        shift="""
            ~   !   @   #   $   %   ^   &   *   (   )   _   +
                Q   W   F   P   G   J   L   U   Y   :   {   }
                A   R   S   T   D   H   N   E   I   O   "   |
            ..  Z   X   C   V   B   K   M   <   >   ?
        """,
    ),
    "se": _SWEDISH_AND_FINNISH,
    "fi": _SWEDISH_AND_FINNISH,
    "no": Table(
        plain=r"""
            |   1   2   3   4   5   6   7   8   9   0   +   \
                q   w   e   r   t   y   u   i   o   p   å   [¨]
                a   s   d   f   g   h   j   k   l   ø   æ   '
            <   z   x   c   v   b   n   m   ,   .   -
        """,
        shift="""
            §   !   "   #   ¤   %   &   /   (   )   =   ?   [`]
                Q   W   E   R   T   Y   U   I   O   P   Å   [^]
                A   S   D   F   G   H   J   K   L   Ø   Æ   *
            >   Z   X   C   V   B   N   M   ;   :   _
        """,
        altgr="""
            ..  ..  @   £   $   ..  ..  {   [   ]   }   ..  [´]
                ..  ..  €   ..  ..  ..  ..  ..  ..  ..  ..  [~]
                ..
            ..  ..  ..  ..  ..  ..  ..  µ
        """,
    ),
    "dk": Table(
        plain="""
            ½   1   2   3   4   5   6   7   8   9   0   +   [´]
                q   w   e   r   t   y   u   i   o   p   å   [¨]
                a   s   d   f   g   h   j   k   l   æ   ø   '
            <   z   x   c   v   b   n   m   ,   .   -
        """,
        shift="""
            §   !   "   #   ¤   %   &   /   (   )   =   ?   [`]
                Q   W   E   R   T   Y   U   I   O   P   Å   [^]
                A   S   D   F   G   H   J   K   L   Æ   Ø   *
            >   Z   X   C   V   B   N   M   ;   :   _
        """,
        altgr=r"""
            ..  ..  @   £   $   ..  ..  {   [   ]   }   ..  |
                ..  ..  €   ..  ..  ..  ..  ..  ..  ..  ..  [~]
                ..
            \   ..  ..  ..  ..  ..  ..  µ
        """,
    ),
    "it": Table(
        plain=r"""
            \   1   2   3   4   5   6   7   8   9   0   '   ì
                q   w   e   r   t   y   u   i   o   p   è   +
                a   s   d   f   g   h   j   k   l   ò   à   ù
            <   z   x   c   v   b   n   m   ,   .   -
        """,
        shift="""
            |   !   "   £   $   %   &   /   (   )   =   ?   ^
                Q   W   E   R   T   Y   U   I   O   P   é   *
                A   S   D   F   G   H   J   K   L   ç   °   §
            >   Z   X   C   V   B   N   M   ;   :   _
        """,
        altgr="""
            ..
                ..  ..  €   ..  ..  ..  ..  ..  ..  ..  [   ]
                ..  ..  ..  ..  ..  ..  ..  ..  ..  @   #
        """,
        altgr_shift="""
            ..
                ..  ..  ..  ..  ..  ..  ..  ..  ..  ..  {   }
        """,
    ),
    "pt": Table(
        plain=r"""
            \   1   2   3   4   5   6   7   8   9   0   '   «
                q   w   e   r   t   y   u   i   o   p   +   [´]
                a   s   d   f   g   h   j   k   l   ç   º   [~]
            <   z   x   c   v   b   n   m   ,   .   -
        """,
        shift="""
            |   !   "   #   $   %   &   /   (   )   =   ?   »
                Q   W   E   R   T   Y   U   I   O   P   *   [`]
                A   S   D   F   G   H   J   K   L   Ç   ª   [^]
            >   Z   X   C   V   B   N   M   ;   :   _
        """,
        altgr="""
            ..  ..  @   £   §   ..  ..  {   [   ]   }
                ..  ..  €   ..  ..  ..  ..  ..  ..  ..  [¨]
        """,
    ),
    # The key for / and ? has keycode 0x87, which no stroke can hold. AltGr with Q and W types the same two.
    "br": Table(
        plain=r"""
            '   1   2   3   4   5   6   7   8   9   0   -   =
                q   w   e   r   t   y   u   i   o   p   [´] [
                a   s   d   f   g   h   j   k   l   ç   [~] ]
            \   z   x   c   v   b   n   m   ,   .   ;
        """,
        shift="""
            "   !   @   #   $   %   [¨] &   *   (   )   _   +
                Q   W   E   R   T   Y   U   I   O   P   [`] {
                A   S   D   F   G   H   J   K   L   Ç   [^] }
            |   Z   X   C   V   B   N   M   <   >   :
        """,
        altgr="""
            ..  ¹   ²   ³   £   ¢   ¬   ..  ..  ..  ..  ..  §
                /   ?   °   ..  ..  ..  ..  ..  ..  ..  ..  ª
                ..  ..  ..  ..  ..  ..  ..  ..  ..  ..  ..  º
        """,
    ),
    "ch-de": _SWISS_GERMAN,
    "ch-fr": replace(
        _SWISS_GERMAN,
        plain=_SWISS_GERMAN.plain.translate(_SWISS_FRENCH),
        shift=_SWISS_GERMAN.shift.translate(_SWISS_FRENCH),
    ),
}
