"""Lists as word processors, spreadsheets and years of editing leave them."""

import pytest

from kmk_autocorrect.formats import binfile
from kmk_autocorrect.keyboard import layouts
from kmk_autocorrect.rules import Rule
from kmk_autocorrect.simulator import Typist

RULES = {":adn:": "and", ":thx:": "thanks, all"}
PLAIN = ":adn: -> and\n:thx: -> thanks, all\n"
ROWS = ':adn:,and\n:thx:,"thanks, all"\n'
SAME = {
    "bullets.txt": "•\t:adn: → and\n\uf0b7:thx: → thanks, all",
    "numbers.txt": "1. :adn: -> and\n2) :thx: ---> thanks, all",
    "list.md": "# Slips\n\n- :adn: -> and\n* :thx: -> thanks, all",
    "fenced.md": f"```text\n{PLAIN}```\n",
    "table.md": "| typo | correction |\n|:---|---|\n| :adn: | and |\n| :thx: | thanks, all |",
    "quotes.txt": "':adn:' -> 'and'\n‘:thx:’ -> ‘thanks, all’",
    "small-title.txt": f"my slips\n\n{PLAIN}",
    "long-title.txt": f"My slips\nUpdated: 2024-01-02\nBy Jo\n-----\nFormat: typo -> correction\n{PLAIN}",
    "one-column.csv": ':adn: -> and\n":thx: -> thanks, all"\n',
    "one-column.txt": '":adn: -> and"\n":thx: -> thanks, all"\n',
    "padded.csv": ":adn: -> and;;\n:thx: -> thanks, all;;\n;;\n",
    "arrow-column.csv": ":adn:;->;and\n:thx:;->;thanks, all\n",
    "joined.csv": 'typo,fixed\n:adn:,and\ntypo,fixed\n:thx:,"thanks, all"\n',
    "dated.csv": f"My slips,2024\n{ROWS}",
    "authored.csv": f"Made by,Jo\nkey,value\n{ROWS}",
    "half-known.csv": f"misspelled,meant\n{ROWS}",
    "unnamed.csv": f"Column1,Column2\n{ROWS}",
    "notes.tsv": ":adn:\tand\n:thx:\tthanks, all\tfor mail\n",
    "continued.vim": 'silent! iab adn and\niab thx thanks,\n  "\\ why\n  \\ all\niab thx\n',
    "capitals.vim": "ia ADN AND\nia Adn And\nia adn and\nia THe The\nia thx thanks, all",
    "except-word.ahk": "#HotIf !WinActive('a') && !WinActive('b')\n::adn::and\n#IfWinNotActive a\n::thx::thanks, all\n"
    "#HotIf !WinActive('a') && WinActive('b')\n::only::there",
}


@pytest.mark.parametrize("name", SAME)
def test_the_same_rules(read, name):
    reading = read(name, SAME[name])
    assert (reading.rules, reading.errors) == (RULES, [])


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.json", '{\n "adn": "and"\n}', "a.json: is JSON"),
        ("a.csv", "eq,#NAME?\n", 'a.csv:1: the correction of "eq" is the spreadsheet\'s error #NAME?'),
        ("a.csv", "adn,and\nExported 2024\n", 'a.csv:2: the typo "exported:2024" holds "2"'),
        ("a.yml", "matches:\n\t- trigger: a", "Use plain spaces"),
        ("a.xml", '<block-list><block abbreviated-name="etc."/></block-list>', "is a list of exceptions"),
    ],
)
def test_one_error_with_the_cause(read, name, text, message):
    (error,) = read(name, text).errors
    assert message in error


def test_a_truth_value_in_capitals_is_pointed_out(read):
    assert "spreadsheet's doing" in read("a.csv", "flase,FALSE\n").warnings[0]


def test_tsv_need_not_quote_its_quotes(read):
    assert read("a.tsv", 'adn\tand\nhi\t"hi" there\n').rules == {"adn": "and", "hi": '"hi" there'}


def test_of_twins_in_capitals_the_one_with_fewest_is_kept(read):
    assert read("a.vim", "ia FEBUARY FEBRUARY\nia Febuary February").rules == {":febuary:": "February"}


def test_espanso_escapes_braces(read):
    assert read("a.yml", r"matches: [{trigger: br, replace: '\{\{x\}\}'}]").rules == {"br": "{{x}}"}


def test_a_hotstring_that_does_nothing_still_shields_its_word(read):
    reading = read("a.ahk", "#Hotstring B0\n::design::\n::unrelated::\nreturn\n#Hotstring B\n:?:ign::ing\n")
    assert reading.rules == {":design:": "design", "ign:": "ing"}
    typist = Typist([binfile.build([Rule(*pair) for pair in reading.rules.items()], layouts.load("us"))])
    assert typist.type("Design DESIGN design, testign ") == "Design DESIGN design, testing "
