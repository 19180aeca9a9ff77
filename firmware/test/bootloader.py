"""A Due as bossac meets it: the USB bridge's erase and reset, and the chip's SAM-BA monitor.

Usage: python3 bootloader.py

It prints its pseudo-terminal's path, and then "erased" at each erase. Once the flash is written and
set to boot, the next opening of the port runs it in the emulator. A pseudo-terminal has no control
lines, so each opening and closing stands for a change of them. An opening raises DTR if nobody else
has the port open, and that holds the chip in reset. It needs Linux.
"""

from __future__ import annotations

import binascii
import ctypes
import os
import select
import struct
import sys
import termios
import time
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "emulator"))
from due_emulator import FLASH, FLASH_BYTES, Chip, Line

ERASE_SECONDS = 0.492
RESET_SECONDS = 0.205
GREETING = b"\x80\x80#"
IN_OPEN, IN_CLOSE = 0x20, 0x18
EVENT = struct.Struct("iIII")
SOH, EOT, ACK = b"\x01", b"\x04", b"\x06"
PAGE_BYTES, BLOCK_BYTES = 256, 128
CONTROLLERS = (0x400E0A00, 0x400E0C00)
FCR, FSR, FRR = 4, 8, 12
WRITE_PAGE, ERASE_AND_WRITE_PAGE, ERASE_ALL, SET_BIT = 1, 3, 5, 11
BOOT_FROM_FLASH = 1
RESET_CONTROL = 0x400E1A00
IDENTITY = {0xE000ED00: 0x412FC230, 0x400E0940: 0x285E0A60}


class Reset(Exception):
    """The chip starts again, whatever the monitor was doing."""


class Board:
    def __init__(self) -> None:
        self.line = Line()
        self.port = os.ttyname(self.line.far)
        libc = ctypes.CDLL(None)
        self.events = libc.inotify_init()
        self.watch = libc.inotify_add_watch(self.events, self.port.encode(), IN_OPEN | IN_CLOSE)
        # Linux merges two like events in a row. The folder's own events keep them apart.
        libc.inotify_add_watch(self.events, bytes(Path(self.port).parent), IN_OPEN | IN_CLOSE)
        self.holders = 0
        self.wakes_at = 0.0
        self.was_slow = False
        self.erase_at: float | None = None
        # It starts with somebody's sketch, which answers nothing.
        self.flash = bytearray(FLASH_BYTES)
        self.boots_from_flash = True
        self.setting_boot_bit = False
        self.ram: dict[int, int] = {}
        self.latch = b""

    def is_slow(self) -> bool:
        return bool(termios.tcgetattr(self.line.far)[5] == termios.B1200)

    def changes(self) -> Iterator[int]:
        """The mask of each opening and closing of the port since the last look."""
        changed, _, _ = select.select([self.events], [], [], 0)
        events = os.read(self.events, 65536) if changed else b""
        while events:
            watch, mask, _, name_bytes = EVENT.unpack_from(events)
            events = events[EVENT.size + name_bytes :]
            if watch == self.watch:
                yield mask

    def bridge(self) -> None:
        """The port keeps its rate when it is closed, so it opens at the rate that it last had."""
        # The rate is read first, so that the opening which changed it is among the events.
        slow, opened = self.is_slow(), False
        for mask in self.changes():
            if self.was_slow or (mask & IN_CLOSE and self.is_slow()):
                self.erase_at = time.monotonic() + ERASE_SECONDS
            opened |= bool(mask & IN_OPEN) and self.holders == 0
            self.holders += bool(mask & IN_OPEN) - bool(mask & IN_CLOSE)
        self.was_slow = slow
        if self.erase_at is not None and time.monotonic() > self.erase_at:
            self.erase_at = None
            self.flash[:] = b"\xff" * FLASH_BYTES
            self.boots_from_flash = False
            print("erased", flush=True)
            raise Reset
        if opened and self.erase_at is None:
            self.wakes_at = time.monotonic() + RESET_SECONDS
            raise Reset

    def take(self, count: int) -> bytes:
        got = b""
        while len(got) < count:
            ready, _, _ = select.select([self.line.near, self.events, sys.stdin], [], [], 0.002)
            if sys.stdin in ready:
                sys.exit()
            self.bridge()
            if self.line.near in ready:
                got += os.read(self.line.near, count - len(got))
                # A chip that is held in reset hears nothing.
                if self.erase_at is not None or time.monotonic() < self.wakes_at:
                    got = b""
        return got

    def send(self, data: bytes) -> None:
        os.write(self.line.near, data)

    def load(self, address: int, count: int) -> bytes:
        if FLASH <= address < FLASH + FLASH_BYTES:
            return bytes(self.flash[address - FLASH :][:count])
        return bytes(self.ram.get(address + i, 0) for i in range(count))

    def read_word(self, address: int) -> bytes:
        if address - FSR in CONTROLLERS:
            # The bit is sure to be set only once the controller has been seen to be ready.
            self.boots_from_flash |= self.setting_boot_bit
            return struct.pack("<I", 1)
        return (
            struct.pack("<I", IDENTITY[address]) if address in IDENTITY else self.load(address, 4)
        )

    def write_word(self, address: int, value: int) -> None:
        if address == RESET_CONTROL:
            self.setting_boot_bit = False
            raise Reset
        if address - FCR not in CONTROLLERS:
            self.ram.update(enumerate(struct.pack("<I", value), address))
            return
        plane = CONTROLLERS.index(address - FCR) * FLASH_BYTES // 2
        command, argument = value & 0xFF, value >> 8 & 0xFFFF
        if command in (WRITE_PAGE, ERASE_AND_WRITE_PAGE):
            start = plane + argument * PAGE_BYTES
            self.flash[start : start + PAGE_BYTES] = self.latch
        elif command == ERASE_ALL:
            self.flash[plane : plane + FLASH_BYTES // 2] = b"\xff" * (FLASH_BYTES // 2)
        elif command == SET_BIT and argument == BOOT_FROM_FLASH:
            self.setting_boot_bit = True

    def receive_xmodem(self, address: int, count: int) -> None:
        data = b""
        self.send(b"C")
        while self.take(1) == SOH:
            data += self.take(BLOCK_BYTES + 4)[2:-2]
            self.send(ACK)
        self.send(ACK)
        self.ram.update(enumerate(data[:count], address))

    def send_xmodem(self, data: bytes) -> None:
        self.take(1)
        for number, start in enumerate(range(0, len(data), BLOCK_BYTES), 1):
            block = data[start : start + BLOCK_BYTES].ljust(BLOCK_BYTES, b"\0")
            crc = struct.pack(">H", binascii.crc_hqx(block, 0))
            self.send(SOH + bytes([number & 0xFF, ~number & 0xFF]) + block + crc)
            self.take(1)
        self.send(EOT)
        self.take(1)

    def await_greeting(self) -> None:
        """Whether the ROM would make do with a part of it is unknown, so the model does not."""
        heard = b""
        while not heard.endswith(GREETING):
            heard += self.take(1)
        self.send(b"\n\r>")

    def serve_command(self) -> None:
        text = b""
        while (byte := self.take(1)) != b"#":
            text += byte.strip(b"\x80")
        if text in (b"", b"N", b"V"):
            self.send({b"": b"\n\r>", b"N": b"\n\r", b"V": b"v1.1 model\n\r"}[text])
            return
        match text[:1], [int(field, 16) for field in text[1:].split(b",")]:
            case b"w", [address, _]:
                self.send(self.read_word(address))
            case b"W", [address, value]:
                self.write_word(address, value)
            case b"S", [address, count]:
                self.receive_xmodem(address, count)
            case b"R", [address, count]:
                self.send_xmodem(self.load(address, count))
            case b"G", [address]:
                self.copy(*struct.unpack("<III", self.load(address + 8, 12)))

    def copy(self, target: int, source: int, words: int) -> None:
        """What bossac's applet does, with the arguments that follow its vector."""
        data = self.load(source, 4 * words)
        if FLASH <= target < FLASH + FLASH_BYTES:
            self.latch = data
        else:
            self.ram.update(enumerate(data, target))

    def run(self) -> None:
        while not (self.boots_from_flash and any(self.flash[:8])):
            try:
                while self.boots_from_flash:
                    self.take(1)
                self.await_greeting()
                while True:
                    self.serve_command()
            except Reset:
                # A bit that nobody waited for is set long before the port is opened again.
                self.boots_from_flash |= self.setting_boot_bit
                self.setting_boot_bit = False
        time.sleep(max(0.0, self.wakes_at - time.monotonic()))
        termios.tcflush(self.line.near, termios.TCIFLUSH)
        Chip(bytes(self.flash), self.line).run_until_reset()


if __name__ == "__main__":
    board = Board()
    print(board.port, flush=True)
    board.run()
