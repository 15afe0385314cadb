"""Runs on the board: the two yardsticks that KMK does not come with."""

from kmk.modules import Module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Empty(Module):
    """The least that a module can cost if its hooks are methods."""

    def during_bootup(self, keyboard: "Any") -> None:
        pass

    before_matrix_scan = after_matrix_scan = before_hid_send = after_hid_send = during_bootup


class PlainTrie(Empty):
    """Walks QMK's table, held in RAM, at every press. It only counts its matches, and types nothing."""

    def __init__(self, table: bytes) -> None:
        self.table = table
        self.history = [44]
        self.matches = 0

    def process_key(self, keyboard: "Any", key: "Any", is_pressed: bool, int_coord: int) -> "Any":
        if is_pressed and type(key).__name__ == "KeyboardKey":
            self.history.append(key.code if 4 <= key.code <= 29 or key.code == 52 else 44)
            if len(self.history) > 32:
                self.history.pop(0)
            self.matches += self.ends_in_typo()
        return key

    def ends_in_typo(self) -> bool:
        table, at = self.table, 0
        for code in reversed(self.history):
            if table[at] & 64:
                while table[at] & 63 != code:
                    at += 3
                    if not table[at]:
                        return False
                at = table[at + 1] | table[at + 2] << 8
            elif table[at] == code:
                at += 1 if table[at + 1] else 2
            else:
                return False
            if table[at] & 128:
                return True
        return False
