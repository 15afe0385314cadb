"""Records demo.gif: types into the real `kmk-autocorrect try` in a pseudo-terminal, and draws each screen."""

import sys
from pathlib import Path

from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from support.terminal import Terminal

TEXT = "Fitler the ouput, becuase a rule says so.\rNobody listed the hospitsl or the dict ionary, but it still wroks. "
ROWS, COLUMNS = 6, 72
WIDTH, HEIGHT = 10, 22  # of a cell, in pixels
COLOURS = {"green": "#56d364", "red": "#ff7b72", "brightblack": "#8b949e"}
FONT = ImageFont.truetype(findfont("DejaVu Sans Mono"), 16)


def picture(terminal: Terminal) -> Image.Image:
    image = Image.new("RGB", ((COLUMNS + 2) * WIDTH, (ROWS + 1) * HEIGHT), "#0d1117")
    draw = ImageDraw.Draw(image)
    for row in range(ROWS):
        for column in range(COLUMNS):
            cell = terminal.screen.buffer[row][column]
            place = ((column + 1) * WIDTH, row * HEIGHT + HEIGHT // 2)
            draw.text(place, cell.data, COLOURS.get(cell.fg, "#e6edf3"), FONT)
    return image


def main() -> None:
    terminal = Terminal("try", rows=ROWS, columns=COLUMNS)
    terminal.send("", until="Ctrl+D")
    frames = [picture(terminal)]
    for char in TEXT:
        terminal.child.send(char)
        terminal.read(quiet=0.3)
        frames.append(picture(terminal))
    terminal.leave()
    durations = [800, *(350 if char == " " else 110 for char in TEXT[:-1]), 3500]
    frames[0].save(
        Path(__file__).with_suffix(".gif"), save_all=True, append_images=frames[1:], duration=durations, loop=0
    )


if __name__ == "__main__":
    main()
