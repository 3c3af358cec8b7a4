"""Bytes that can be read more than once, and what they are packed in."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

from seedlab.errors import GraphError, quoted
from seedlab.readers.limits import FREE_EXPANSION_BYTES, MOST_EXPANSION, Limits

CHUNK_BYTES = 2**20
_COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], io.BufferedIOBase]] = {
    rb"\x1f\x8b": lambda packed: gzip.GzipFile(fileobj=packed, mode="rb"),
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2.BZ2File,
    rb"\xfd7zXZ\x00": lzma.LZMAFile,
}
_DAMAGE = (zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError, OverflowError)


@dataclass(frozen=True)
class Source:
    name: str
    size: int
    open: Callable[[], AbstractContextManager[IO[bytes]]]

    @classmethod
    def from_bytes(cls, data: bytes, name: str) -> "Source":
        return cls(name, len(data), lambda: io.BytesIO(data))

    @classmethod
    def from_path(cls, path: Path) -> "Source":
        try:
            with path.open("rb") as stream:
                if not path.is_file():  # a pipe can be read only once
                    return cls.from_bytes(stream.read(Limits().document_bytes + 1), path.name).within_memory()
            return cls(path.name, path.stat().st_size, lambda: path.open("rb"))
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise GraphError(f"Cannot read {quoted(str(path), 200)}: {reason}.") from error

    def within_memory(self, limits: Limits | None = None) -> "Source":
        most = (limits or Limits()).document_bytes
        if self.size > most:
            raise GraphError(f"A file of this kind is read whole, and may take at most {most // 2**20:,} MB.")
        return self

    def head(self, size: int) -> bytes:
        with self.open() as stream:
            return stream.read(size)

    def chunks(self) -> Iterator[bytes]:
        with self.open() as stream:
            while chunk := stream.read(CHUNK_BYTES):
                yield chunk


@contextmanager
def archive_errors(name: str) -> Iterator[None]:
    try:
        yield
    except GraphError:
        raise
    except EOFError as error:
        raise GraphError(f"The archive {quoted(name)} is cut off. Download or pack it again.") from error
    except (*_DAMAGE, OSError, ValueError, NotImplementedError, RuntimeError) as error:
        raise GraphError(f"The archive {quoted(name)} is cut off or damaged ({quoted(str(error), 100)}).") from error


def check_unpacked(size: int, packed: int, limits: Limits) -> None:
    if size > limits.unpacked_bytes:
        raise GraphError(
            f"The file takes more than {limits.unpacked_bytes // 2**20:,} MB unpacked, which is the limit."
        )
    if size > max(FREE_EXPANSION_BYTES, MOST_EXPANSION * packed):
        raise GraphError(
            f"The archive unpacks to more than {MOST_EXPANSION} times its size, which is the limit. "
            "If it is genuine, unpack it first."
        )


def is_compressed(head: bytes) -> bool:
    return any(re.match(sign, head) for sign in _COMPRESSIONS)


def decompressed(source: Source, limits: Limits) -> Source:
    """Unpacks it once without keeping anything, so that a bomb or a cut-off file is refused before it is parsed."""
    head, size = source.head(16), 0
    unpack = next(unpack for sign, unpack in _COMPRESSIONS.items() if re.match(sign, head))
    with archive_errors(source.name), source.open() as packed, unpack(packed) as stream:
        while chunk := stream.read(CHUNK_BYTES):
            size += len(chunk)
            check_unpacked(size, packed.tell(), limits)

    @contextmanager
    def unpacked() -> Iterator[IO[bytes]]:
        with source.open() as packed, unpack(packed) as stream:
            yield cast(IO[bytes], stream)

    return Source(re.sub(r"(?i)\.(gz|bz2|xz)$", "", source.name), size, unpacked)
