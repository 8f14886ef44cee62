"""`naamkosh serve`: eight clients send single sentences to /tag, beside `tag` on one core with the same model.

The clients share the machine with the service, so its speed is also given for each second of its own CPU time.
"""

import json
import os
import selectors
import socket
import subprocess
import time
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

import psutil

from naamkosh.text.sentences import sentence_tokens

from .costs import measure
from .harness import NAAMKOSH, labelled_set, print_table, scratch
from .speed import raw_text
from .stores import no_labels_model

CLIENTS = 8
SECONDS = float(os.environ.get("NAAMKOSH_SERVICE_SECONDS", 60))
WARM_UP = 0.2
"""The share of the time that passes before memory is first read."""


class Load(NamedTuple):
    answered: int
    failed: int


def send(address: str, sentences: Iterator[str], seconds: float) -> Load:
    """Each client keeps one connection, and sends its next sentence as soon as it has the reply to the last."""
    place, selector = urlsplit(address), selectors.DefaultSelector()
    head = f"POST /tag HTTP/1.1\r\nHost: {place.netloc}\r\nContent-Type: application/json\r\nContent-Length: ".encode()

    def ask(connection: socket.socket) -> None:
        body = json.dumps({"text": next(sentences)}, ensure_ascii=False).encode()
        connection.sendall(b"%b%d\r\n\r\n%b" % (head, len(body), body))

    for _ in range(CLIENTS):
        ask(
            selector.register(
                socket.create_connection((place.hostname, place.port)), selectors.EVENT_READ, bytearray()
            ).fileobj
        )
    answered, failed, end = 0, 0, time.monotonic() + seconds
    while selector.get_map():
        if not (ready := selector.select(timeout=60)):
            raise TimeoutError("The service has stopped answering.")
        for (connection, _, _, received), _ in ready:
            received += (chunk := connection.recv(1 << 16))
            headers, _, body = received.partition(b"\r\n\r\n")
            if chunk and not (body and len(body) == int(headers.partition(b"Content-Length: ")[2].split()[0])):
                continue
            is_right = bool(chunk) and headers.startswith(b"HTTP/1.1 200") and b'"spans"' in body
            answered, failed = answered + is_right, failed + (not is_right)
            received.clear()
            if chunk and time.monotonic() < end:
                ask(connection)
            else:
                selector.unregister(connection).fileobj.close()
    return Load(answered, failed)


def service_row(model: Path, text: str, folder: Path) -> list[object]:
    sentences = [text[tokens[0].start : tokens[-1].end] for tokens in sentence_tokens(text)]
    (folder / "text.txt").write_text("\n".join(sentences), "utf-8")
    tagging = len(sentences) / measure(*NAAMKOSH, "tag", "--model", model, "--jobs", 1, folder / "text.txt").cpu_seconds
    command = [*NAAMKOSH, "serve", "--model", str(model), "--port", "0"]
    with psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, cwd=folder) as service:
        try:
            address, stream = service.stdout.readline().strip(), cycle(sentences)
            first = send(address, stream, WARM_UP * SECONDS)
            memory, cpu, started = service.memory_info().rss, sum(service.cpu_times()[:2]), time.perf_counter()
            load = send(address, stream, (1 - WARM_UP) * SECONDS)
            spent = time.perf_counter() - started, sum(service.cpu_times()[:2]) - cpu
            sizes = memory / 1e6, service.memory_info().rss / 1e6
        finally:
            service.terminate()
    rates = [load.answered / seconds for seconds in spent]
    return [
        round(tagging),
        *map(round, rates),
        *(f"{rate / tagging:.3f}" for rate in rates),
        first.failed + load.failed,
        *sizes,
    ]


def main() -> None:
    header = [
        "tag's sentences a second",
        "serve's",
        "for each CPU second",
        "share",
        "by CPU",
        "errors",
        "MB early",
        "MB last",
    ]
    with scratch() as folder:
        print_table(header, [service_row(no_labels_model(labelled_set("hi-ilner")), raw_text("hi"), folder)])


if __name__ == "__main__":
    main()
