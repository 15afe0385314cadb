"""Reads from an open .bin: fast for looking, checked for acting.

The whole file is checked once when it is opened, but the computer can overwrite it afterwards. So whatever decides
that text is changed, and every character typed, must come through `read_checked`.
"""

from binascii import crc32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from io import BufferedIOBase
    from typing import Any

BLOCK = 512


class Unusable(Exception):
    """The dictionary cannot be used: the cause, and the fix if a fresh copy is not it. Never anything typed."""


class Store:
    def __init__(self, file: "BufferedIOBase", size: int, stamp: int) -> None:
        self.file = file
        # A hot path saves a call by using these two directly.
        self.seek = file.seek
        self.readinto = file.readinto
        self.size = size
        self.stamp = stamp

        def read(offset: int, buffer: bytearray, seek: "Any" = file.seek, readinto: "Any" = file.readinto) -> None:
            """Fill `buffer` without allocating. The bytes may be anything."""
            seek(offset)
            readinto(buffer)

        self.read = read

    def read_checked(self, offset: int, buffer: bytearray) -> None:
        """Fill `buffer`, as far as the sections go, with bytes proven to be those of the file as it was opened."""
        stop = min(offset + len(buffer), self.size)
        if offset >= stop:
            raise Unusable("is damaged")
        crc = bytearray(4)
        for start in range(offset - offset % BLOCK, stop, BLOCK):
            block = bytearray(min(BLOCK, self.size - start))
            self.read(start, block)
            self.read(self.size + start // BLOCK * 4, crc)
            if crc32(block, self.stamp + start) != int.from_bytes(crc, "little"):
                raise Unusable("changed while it was open")
            low = max(offset, start)
            high = min(stop, start + BLOCK)
            buffer[low - offset : high - offset] = memoryview(block)[low - start : high - start]
