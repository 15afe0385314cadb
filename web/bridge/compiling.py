"""`compile` and `check`, on the page's choices, its imported lists and "Your rules"."""

import re
import shlex
import zipfile
from dataclasses import replace
from functools import lru_cache
from typing import Any

from bridge.site import Site, dictionary_path, words_path
from kmk_autocorrect import paths
from kmk_autocorrect.compiler import ready
from kmk_autocorrect.compiler.compile import Options, Result, compile_sources
from kmk_autocorrect.compiler.speller import section
from kmk_autocorrect.console import collect_warnings, count, plain
from kmk_autocorrect.errors import BadInput, Place, Problem
from kmk_autocorrect.formats.names import Format
from kmk_autocorrect.formats.source import Source, SourceFile, read_source
from kmk_autocorrect.formats.text import KIND_LINE, MY_WORDS, rules_text
from kmk_autocorrect.rules import Rule

RULES_FILE = "your-rules.txt"
NO_READY_DICTIONARY = "none"  # a size

# The page's advice, in place of advice to pass an option.
_ADVICE = {"--from": "Choose the format in the imported list’s menu", "--layout": "Choose another layout above"}
_AT_READY_FILE = re.compile(rf"(?:at|in) {re.escape(str(paths.DATA))}\S*\.bin")
_MOST_PROBLEMS = 2000  # of each kind


class Compiler:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._read: dict[tuple[str, str, float], Source] = {}  # so that a long list is not read at each keystroke
        self._rules: list[Rule] = []
        self._own_names: set[str] = set()
        self._language = ""

    def compile(self, settings: dict[str, str], lists: list[dict[str, Any]]) -> dict[str, object]:
        """Whatever has an error is left out, so that the rest can be tried."""
        text = _own_text(settings["rules"], settings["words"])
        own = [{"name": RULES_FILE, "data": text.encode(errors="replace")}] if text.strip() else []
        sources, faults = self._sources(lists + own)
        options = self._options(settings, sources)
        result = compile_sources(sources, options)
        self._rules, self._language = result.rules + result.protected_words, settings["language"]
        self._own_names = {source.name for source in sources}

        errors = [*faults, *result.errors, *result.left_out]
        # The ready-made dictionary is not the visitor's to fix, and that it is refitted is no news.
        warnings = [warning for warning in result.warnings if not warning.place or self._is_own(warning)]
        chosen = {file["name"]: file["format"] for file in lists if file["format"]}
        return {
            "data": result.data or None,
            "text": text,
            "summary": _summary(result, len(faults)),
            "problems": _shown("error", errors) + _shown("warning", warnings),
            "lists": {source.name: _about(source) for source in sources},
            "command": _command(sources, chosen, replace(options, skip_bad=bool(result.left_out))),
        }

    def check(self) -> list[dict[str, object]]:
        """The warnings of `check` for the visitor's own rules in the last dictionary."""
        if not any(rule.place.file in self._own_names for rule in self._rules):
            return []
        from kmk_autocorrect.compiler.checks.report import check_rules

        warnings = check_rules(self._rules, _words(self._site, self._language))
        return _shown("warning", list(filter(self._is_own, warnings)))

    def as_text(self, file: dict[str, Any]) -> str:
        """An imported list as lines for "Your rules"."""
        source = _read(file)
        keeps_its_meaning = source.format is Format.TEXT and KIND_LINE not in source.text
        return source.text if keeps_its_meaning else f"# {plain(source.name)}\n{rules_text(source.rules)}"

    def _is_own(self, problem: Problem) -> bool:
        return bool(problem.place and problem.place.file in self._own_names)

    def _sources(self, files: list[dict[str, Any]]) -> tuple[list[Source], list[Problem]]:
        """The files that can be read, and what is wrong with the others."""
        earlier, self._read = self._read, {}
        faults: list[Problem] = []
        for file in files:
            key = (file["name"], file.get("format", ""), file.get("added", 0))
            try:
                self._read[key] = (key[2] and earlier.get(key)) or _read(file)
            except BadInput as error:
                faults += error.problems
        return list(self._read.values()), faults

    def _options(self, settings: dict[str, str], sources: list[Source]) -> Options:
        """An imported .bin with a speller is a whole dictionary, and takes the place of the ready-made one."""
        options = Options(layout=settings["layout"], skip_bad=True)
        language, size = settings["language"], settings["size"]
        boldness = next((_boldness(source.speller) for source in reversed(sources) if source.speller), None)
        if boldness is None and size != NO_READY_DICTIONARY:
            self._site.file(dictionary_path(language, size), ready.path(language, size))
            options = replace(options, language=language, size=size)
            boldness = None if size == "rules" else "normal"
        return options if boldness in (None, settings["boldness"]) else replace(options, boldness=settings["boldness"])


def kilobytes(data: bytes) -> str:
    return f"{-(-len(data) // 1024):,} KB"


def sentence(problem: Problem) -> str:
    """A problem with its place, as the page words it."""
    fix = problem.fix
    if "--" in fix:
        fix = next((advice for option, advice in _ADVICE.items() if option in fix), "")
    return plain(_AT_READY_FILE.sub("in the ready-made dictionary", str(replace(problem, fix=fix))))


def _own_text(rules: str, words: str) -> str:
    """One source, in which the lines of "Your rules" keep their numbers."""
    protected = re.findall(r"[^\s,;]+", words)
    return "\n".join([rules, KIND_LINE + MY_WORDS, *protected, ""]) if protected else rules


def _read(file: dict[str, Any]) -> Source:
    format = Format(file["format"]) if file.get("format") else None
    with collect_warnings() as warnings:
        source = read_source(SourceFile(file["name"], bytes(file["data"]), format))
    return replace(source, warnings=warnings + source.warnings)


@lru_cache(maxsize=1)
def _words(site: Site, language: str) -> list[str]:
    with zipfile.ZipFile(site.file(words_path(language))) as archive:
        return archive.read("words.txt").decode().split("\n")


@lru_cache(maxsize=4)
def _boldness(speller: bytes) -> str:
    try:
        return section.unpack(speller).notes.boldness
    except ValueError:
        return ""


def _shown(kind: str, problems: list[Problem]) -> list[dict[str, object]]:
    shown: list[dict[str, object]] = []
    for problem in problems[:_MOST_PROBLEMS]:
        place, text = problem.place or Place(""), sentence(replace(problem, place=None))
        # The cause of a problem with a whole file goes on from the file's name.
        text = sentence(problem) if place.file and not place.line else text
        shown.append({"kind": kind, "file": place.file, "line": place.line, "text": text})
    return shown


def _summary(result: Result, unreadable: int) -> str:
    if not result.data:
        return "There is no dictionary yet. See the error under “Your rules”."
    parts = [count(len(result.rules), "rule")] if result.rules or not result.has_speller else []
    parts += ["a speller"] if result.has_speller else []
    summary = f"The dictionary has {' and '.join(parts)}, in {kilobytes(result.data)}."
    if result.protected_words:
        summary += f" It leaves {count(len(result.protected_words), 'word')} alone."
    left_out = [count(len(result.left_out), "entry", "entries")] if result.left_out else []
    left_out += [count(unreadable, "file")] if unreadable else []
    return f"{summary} Left out for errors: {' and '.join(left_out)}." if left_out else summary


def _about(source: Source) -> dict[str, object]:
    settings = {"layout": source.layout.name} if source.layout else {}
    about = count(len(source.rules), "rule")
    if source.speller:
        settings["boldness"] = _boldness(source.speller)
        about += " and a speller, in place of the ready-made dictionary"
    return {"about": about, "rules": len(source.rules), "hasSpeller": bool(source.speller), "settings": settings}


def _command(sources: list[Source], formats: dict[str, str], options: Options) -> str:
    """`--from` holds for every source, so a list whose format was chosen is converted first."""
    commands, words = [], []
    for source in sources:
        name = f"./{source.name}" if source.name.startswith("-") else source.name
        if source.name in formats and source.format is not Format.BIN:
            commands.append([name, "--from", formats[source.name], "--skip-bad", "--to", "text", "-o", f"{name}.txt"])
            name += ".txt"
        words.append(name)
    if options.language:
        words += ["--language", options.language, *["--size", options.size] * (options.size != "full")]
    words += ["--layout", str(options.layout), *["--boldness", str(options.boldness)] * bool(options.boldness)]
    words += ["--skip-bad"] * (options.skip_bad or bool(commands))
    commands.append([*words, "-o", "autocorrect.bin"])
    return "\n".join(shlex.join(["kmk-autocorrect", "compile", *command]) for command in commands)
