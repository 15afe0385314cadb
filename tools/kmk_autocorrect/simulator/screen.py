"""A computer with one text field: keyboard reports in, text out."""

from kmk_autocorrect.board.layout import BACKSPACE, ENTER, FIRST_DEAD, SILENT, TAB, Layout, decode

RIGHT = 0x4F
LEFT = 0x50


class Screen:
    def __init__(self, layout: Layout) -> None:
        self.before: list[str] = []  # the characters before the cursor
        self.after: list[str] = []  # those after it, last first
        self.caps = False
        self._down = b""
        self._dead = 0
        self.set_layout(layout)

    def set_layout(self, layout: Layout) -> None:
        self.layout = layout
        self._chars = decode(bytes(range(len(layout.fold))), layout)
        self._shortcuts = 0x9D if layout.altgr else 0xDD

    @property
    def text(self) -> str:
        return "".join(self.before) + "".join(reversed(self.after))

    def send_report(self, report: bytearray) -> None:
        down = self._down
        if report[2]:
            self._down = bytes(report[2:]).rstrip(b"\0")
            for key in self._down:
                if key not in down:
                    self._press(report[0], key)
        else:
            self._down = b""

    def _press(self, held: int, key: int) -> None:
        if held & self._shortcuts:
            if key == 42 and held & 0x11:
                self._delete_word()
            return
        code = self.layout.keys[key | (held & 0x22 and 128) | (held & 0x40) << 2]
        if self.caps:
            code = self.layout.swap[code]
        if code == SILENT:
            self.caps = not self.caps
            return
        if self._dead:
            code = self.layout.compose(self._dead, code)
            self._dead = 0
        if code >= 32 or code in (TAB, ENTER):
            self.before.append(self._chars[code])
        elif code >= FIRST_DEAD:
            self._dead = code
        elif code == BACKSPACE:
            del self.before[-1:]
        elif key == LEFT and self.before:
            self.after.append(self.before.pop())
        elif key == RIGHT and self.after:
            self.before.append(self.after.pop())

    def _delete_word(self) -> None:
        text = self.before
        while text and text[-1] == " ":
            text.pop()
        is_word = bool(text) and text.pop().isalnum()
        while is_word and text and (text[-1].isalnum() or text[-1] in "'_"):
            text.pop()
