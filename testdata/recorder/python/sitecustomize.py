"""Loaded before each library, so that none can reach past this machine."""

import os
import sys
import traceback
from typing import Any


def host_of(event: str, args: tuple[Any, ...]) -> object:
    if event in ("socket.connect", "socket.sendto", "socket.sendmsg"):
        return args[1][0] if isinstance(args[1], tuple) else args[1]
    if event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"):
        return args[0]
    return None


def guard(event: str, args: tuple[Any, ...]) -> None:
    host = host_of(event, args)
    if host not in (None, "127.0.0.1", b"127.0.0.1"):
        traceback.print_stack(limit=40)
        print(f"refused a connection to {host!r}: turn off what makes it", file=sys.stderr, flush=True)
        os._exit(1)  # A library would catch an exception.


sys.addaudithook(guard)
