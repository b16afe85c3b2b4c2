"""The exchange with the engine: a line of JSON each way."""

from __future__ import annotations

import json
import os
import subprocess
import threading
from collections.abc import ItemsView, Iterator, KeysView, Mapping, Sequence, ValuesView
from pathlib import Path
from typing import IO, Any, SupportsFloat

from ._numbers import with_floats

# It tells our lines from anything that Python prints while it starts.
MARK = b"\x1e"
SERVER = Path(__file__).resolve().parents[2] / "studies" / "user-code" / "engine-process.js"


class InputError(ValueError):
    """Bad input. The message names the field, the value and the fix."""


def _plain(value: Any) -> Any:
    """For what JSON lacks, such as NumPy's numbers and arrays."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    # Other things may iterate over their labels, as a DataFrame does.
    kinds = (Sequence, Iterator, KeysView, ValuesView, ItemsView)
    if isinstance(value, kinds) and not isinstance(value, bytes):
        return list(value)
    return float(value) if isinstance(value, SupportsFloat) else f"a {type(value).__name__}"


_encode = json.JSONEncoder(default=_plain, separators=(",", ":")).encode
_decode = json.JSONDecoder(object_hook=with_floats).decode


def plain_copy(value: object) -> Any:
    """A generator runs only now, and may raise an error or ask the engine."""
    return json.loads(_encode(value))


class Channel:
    def __init__(self, reader: IO[bytes], writer: IO[bytes]) -> None:
        self.reader, self.writer = reader, writer
        self.lock = threading.Lock()

    def send(self, message: object) -> None:
        self.writer.write(MARK + _encode(message).encode() + b"\n")
        self.writer.flush()

    def receive(self) -> Any:
        line = self.reader.readline()
        return _decode(line.decode()) if line else None


# By process, since one that was forked must not share its parent's.
channels: dict[int, Channel] = {}
_servers: list[subprocess.Popen[bytes]] = []


def _start_server() -> Channel:
    """It ends when its input does, which is when this process ends."""
    node = os.environ.get("SERIAL_BOUNDS_NODE", "node")
    try:
        server = subprocess.Popen(
            [node, str(SERVER)], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
    except FileNotFoundError:
        raise RuntimeError("serial_bounds needs Node: put node on the PATH.") from None
    assert server.stdout and server.stdin
    _servers.append(server)
    return Channel(server.stdout, server.stdin)


def ask(function: str, *arguments: object, then: tuple[str, object] | None = None) -> Any:
    """Calls a function of the main entry, and then perhaps a function of its result."""
    process = os.getpid()
    channel = channels.get(process) or channels.setdefault(process, _start_server())
    with channel.lock:
        try:
            channel.send({"ask": function, "arguments": arguments, "after": then})
            reply = channel.receive()
        except KeyboardInterrupt:
            # Its answer is still to come, and would pass for the next one.
            del channels[process]
            for server in _servers:
                server.kill()
            raise
    if reply is None:
        del channels[process]
        raise RuntimeError("The engine of serial-bounds has ended.")
    if "error" in reply:
        raise (InputError if reply["isInput"] else RuntimeError)(reply["error"])
    return reply["value"]
