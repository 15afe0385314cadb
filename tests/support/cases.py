"""The behaviour suite: rules, keys in the notation of `try`, and the text that must result.

Each runner plays `events(case.keys, case.layout)`, on a computer that lights Caps Lock when it sees that key, and gives
the keyboard reports that came out to `screen`.
"""

import re
from typing import NamedTuple

from kmk_autocorrect.board.layout import Layout, modifiers
from kmk_autocorrect.formats import binfile
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.rules import Rule
from kmk_autocorrect.simulator.screen import Screen
from kmk_autocorrect.simulator.typist import SWITCHES, TAPS

RULES = (
    "fitler -> filter; widht -> width; :adn: -> and; :hte: -> the; :ture -> true; retun -> return; "
    "untill -> until; wich: -> which; :of:of: -> of; :ofcourse: -> of course; :im: -> I'm; :i: -> I; "
    "did'nt -> didn't; comitee -> committee; :eg: -> e.g.; stirng -> string; :ostirng -> O-ring; "
    "gtevalue -> getvalue; mount: -> amount; :brither -> brighter"
)


class Case(NamedTuple):
    name: str
    keys: str
    screen: str
    rules: str = RULES
    layout: str = "us"


CASES = [
    Case("a rule fires on its last key", "fitler", "filter"),
    Case("correct text is left alone", "the filter is fit", "the filter is fit"),
    Case("a rule fires inside a word", "prefitlered", "prefiltered"),
    Case("a correction may only add", "retun;", "return;"),
    Case("a correction may only drop the last key", "untill then", "until then"),
    Case("doubled letters are both typed", "comitee", "committee"),
    Case("power-up is a break", "ture", "true"),
    Case("a leading break guards", "nature ture", "nature true"),
    Case("a trailing break guards and follows", "wichita wich, wich?", "wichita which, which?"),
    Case("digits, underscores and Tab are breaks", "1adn_adn\tx", "1and_and\tx"),
    Case("an apostrophe is a letter", "did'nt l'adn ", "didn't l'adn "),
    Case("a typo may span words", "out of of it", "out of it"),
    Case("a typo does not span lines", "of\nof it", "of\nof it"),
    Case("two typos in a row", "adn adn fitlerwidht", "and and filterwidth"),
    Case("Enter starts a word and never triggers", "adn\nadn ", "adn\nand "),
    Case("the longer rule wins", "ostirng costirng", "O-ring costring"),
    Case("a correction triggers nothing", "mount is", "amount is"),
    Case("a correction is history", "fo of it", "of it", ":fo: -> of; :of:of: -> of"),
    Case("symbols and capitals of a correction", "im eg i ", "I'm e.g. I "),
    Case("a first capital", "Fitler Hte Ofcourse ", "Filter The Of course "),
    Case("all capitals", "FITLER OFCOURSE ", "FILTER OF COURSE "),
    Case("capitals inside an identifier", "minWidht gteValue", "minWidth getValue"),
    Case("Caps Lock", "{CAPS}widht hte {CAPS}widht", "WIDTH THE width"),
    Case("Shift under Caps Lock", "{CAPS}Fitler Hte {CAPS}", "fILTER tHE "),
    Case("Caps Lock for one letter", "{CAPS}h{CAPS}te ", "The "),
    Case("Backspace edits the history", "widx{BS}ht", "width"),
    Case("Backspace past the history is no break", "na{LEFT}{RIGHT}x{BS}ture", "nature"),
    Case("Backspace undoes", "Fitler{BS}", "Fitle"),
    Case("Backspace undoes at a break", "x adn,{BS}", "x adn"),
    Case("Backspace undoes a dropped key", "untill{BS}", "until"),
    Case("Backspace undoes an addition", "retun{BS}", "retu"),
    Case("an undone typo is left alone, there only", "widht{BS}t widht", "widht width"),
    Case("an undone typo may be retyped whole", "adn {BS}{BS}{BS}{BS}adn ", "adn "),
    Case("another typo in its place is corrected", "adn {BS}{BS}{BS}{BS}hte ", "the "),
    Case("a repair by habit works", "adn {BS}{BS}{BS}nd ", "and "),
    Case("Backspace undoes after more keys", "widht.{BS}{BS}", "widh"),
    Case("Backspace undoes each correction in turn", "im adn x{BS}{BS}{BS}{BS}{BS}{BS}p", "imp"),
    Case("a late undo rejects nothing", "adn x{BS}{BS} ", "and "),
    Case("a longer word is not the rejected one", "im {BS}adn im {BS}{BS} ", "imadn I "),
    Case("no undo at Tab", "adn\t{BS}{BS}", "an"),
    Case("no undo across Tab", "adn \t{BS}{BS}", "and"),
    Case("no undo across Enter", "adn \n{BS}{BS}", "and"),
    Case("a typo does not span Tab", "of\tof it", "of\tof it"),
    Case("Ctrl+Backspace leaves a break", "a widht{CTRL+BS}adn ", "a and "),
    Case("Ctrl clears the history", "widh{CTRL}t", "widht"),
    Case("Alt leaves no break", "na{ALT}ture", "nature"),
    Case("Esc clears the history", "widh{ESC}t", "widht"),
    Case("Shift alone does not", "widh{SHIFT}t", "width"),
    Case("a short pause does not", "widh{WAIT 4000}t", "width"),
    Case("a long pause does", "widh{WAIT 5500}t na{WAIT 5500}ture", "widht nature"),
    Case("a long pause keeps a final break", "so {WAIT 5500}ture", "so true"),
    Case("a long pause ends the undo", "widht{WAIT 5500}{BS}", "widt"),
    Case("AUTO_CTN toggles", "{AUTO_CTN}widht {AC_TOGG}widht", "widht width"),
    Case("AC_OFF and AC_ON", "{AC_OFF}{AC_OFF}adn {AC_ON}{AC_ON}adn ", "adn and "),
    Case("a word typed while off stays", "{AC_OFF}adn{AC_ON} ", "adn "),
    Case("a long line", "so " * 60 + "adn " + "x" * 125 + "fitler{BS}", "so " * 60 + "and " + "x" * 125 + "fitle"),
    Case("QWERTZ", "Größse yuzu", "Größe yuzu", "größse -> größe", "de"),
    Case("AltGr types", "mial a@b ture ", "m@il a@b true ", "mial -> m@il; :ture -> true", "de"),
    Case("AZERTY", "Qaund, deja ", "Quand, déjà ", "qaund -> quand; :deja: -> déjà", "fr"),
    Case("no capital that the layout lacks", "Etat ETAT etat ", "Etat ETAT état ", ":etat: -> état", "fr"),
    Case("a dead key in a correction", "Despues DESPUES ", "Después DESPUÉS ", ":despues: -> después", "es"),
    Case("a dead key in a typo", "fué fué{BS}", "fue fu", ":fué -> fue", "es"),
    Case("a dead apostrophe", 'did\'nt "adn" ', 'didn\'t "and" ', layout="us-intl"),
    Case("Dvorak", "Widht", "Width", layout="dvorak"),
]


def rules_of(text):
    return [Rule(*rule.split(" -> ")) for rule in text.split("; ")]


def compiled(rules=RULES, layout="us"):
    return binfile.build(rules_of(rules), layouts.load(layout))


def events(keys, layout="us"):
    """("down" or "up", a HID usage with the modifiers at 0xE0), ("switch", a name) and ("wait", milliseconds)."""
    result = []

    def tap(held, key):
        usages = [0xE0 + bit for bit in range(8) if held >> bit & 1] + ([key] if key else [])
        result.extend([("down", usage) for usage in usages] + [("up", usage) for usage in reversed(usages)])

    for name, char in re.findall(r"\{([^}]+)\}|(.)", keys, re.DOTALL):
        if name in SWITCHES:
            result.append(("switch", name))
        elif name in TAPS:
            tap(*TAPS[name])
        elif name:
            result.append(("wait", int(name.removeprefix("WAIT"))))
        else:
            for stroke in layouts.load(layout).strokes(char):
                tap(modifiers(stroke), stroke & 127)
    return result


def screen(reports, layout="us"):
    """The text that these eight-byte reports type."""
    computer = Screen(Layout(layouts.load(layout).section()))
    for report in reports:
        computer.send_report(bytearray(report))
    return computer.text
