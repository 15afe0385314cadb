"""Decodes a line of my_words.txt that is not ASCII. The board has no codecs and no Unicode tables of its own."""

_WINDOWS = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ"  # bytes 128 to 159 of Notepad's "ANSI". The rest is Latin-1
_MAC_ROMAN = (
    "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    "¿¡¬√ƒ≈∆«»… ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ�ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ"
)
# For each combining accent, pairs of a letter and the one character that the two make.
_ACCENTS = {
    "\u0300": "aàeèiìoòuùAÀEÈIÌOÒUÙ",
    "\u0301": "aácćeéiílĺnńoórŕsśuúyýzźAÁCĆEÉIÍLĹNŃOÓRŔSŚUÚYÝZŹ",
    "\u0302": "aâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷAÂCĈEÊGĜHĤIÎJĴOÔSŜUÛWŴYŶ",
    "\u0303": "aãiĩnñoõuũAÃIĨNÑOÕUŨ",
    "\u0306": "aăeĕgğiĭoŏuŭAĂEĔGĞIĬOŎUŬ",
    "\u0307": "cċeėgġzżCĊEĖGĠIİZŻ",
    "\u0308": "aäeëiïoöuüyÿAÄEËIÏOÖUÜYŸ",
    "\u030a": "aåuůAÅUŮ",
    "\u030b": "oőuűOŐUŰ",
    "\u030c": "cčdďeělľnňrřsštťzžCČDĎEĚLĽNŇRŘSŠTŤZŽ",
    "\u0327": "cçgģkķlļnņrŗsştţCÇGĢKĶLĻNŅRŖSŞTŢ",
    "\u0328": "aąeęiįuųAĄEĘIĮUŲ",
}


def readings(line: bytes) -> "list[str]":
    """The line as UTF-8 with its accents composed, or else in each old code page, the likelier first."""
    try:
        text = str(line, "utf-8")
    except UnicodeError:
        windows = "".join([_WINDOWS[byte - 128] if 128 <= byte < 160 else chr(byte) for byte in line])
        mac = "".join([_MAC_ROMAN[byte - 128] if byte > 127 else chr(byte) for byte in line])
        # Windows has its small letters from 223 up, and its curly quotes and dashes from 145 to 151.
        is_mac = any(127 < byte < 160 and not 145 <= byte <= 151 and byte != 128 for byte in line)
        return [mac, windows] if is_mac else [windows, mac]
    for accent, pairs in _ACCENTS.items():
        if accent in text:
            for at in range(0, len(pairs), 2):
                text = text.replace(pairs[at] + accent, pairs[at + 1])
    return [text]
