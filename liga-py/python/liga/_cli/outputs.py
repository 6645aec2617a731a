"""Writing of results, so that nothing is lost, half written or readable by others."""

from __future__ import annotations

import contextlib
import os
import re
import secrets
import stat
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .messages import naming_file_in_errors

_DESCRIPTOR_PATH = re.compile(
    r"(?:/dev|/proc/(?P<process>[0-9]+)(?:/task/[0-9]+)?)/fd/(?P<number>[0-9]{1,9})"
)
_MOST_LINKS = 40


@dataclass(frozen=True)
class Output:
    path: str
    content: str | bytes = field(repr=False)
    secret: bool = False

    @property
    def data(self) -> bytes:
        return self.content.encode() if isinstance(self.content, str) else self.content

    @property
    def name(self) -> str:
        return "standard output" if self.path == "-" else self.path

    @property
    def descriptor(self) -> int | None:
        """Returns the open descriptor that this is. 1 and 2 are known under any name."""
        named = None if self.path == "-" else _own_descriptor(self.path)
        candidates = [1, 2] if named is None else [named, 1, 2]
        identity = _file_identity(self.path)
        return next((fd for fd in candidates if identity == _file_identity("-", fd)), None)

    @property
    def is_stream(self) -> bool:
        """Says whether this is a descriptor, a device or a pipe, which is never replaced."""
        if self.descriptor is not None or _descriptor_path(self.path) is not None:
            return True
        return os.path.exists(self.path) and not os.path.isfile(self.path)


def write_all(outputs: Sequence[Output], force: bool = False, inputs: Sequence[str] = ()) -> None:
    """Puts no file in place until all are written in full, and takes them back if one fails."""
    _check(outputs, force, inputs)
    streams = [output for output in outputs if output.is_stream]
    # The secret goes last, so that no later failure can cost the one it replaces.
    files = sorted((o for o in outputs if o not in streams), key=lambda output: output.secret)
    with contextlib.ExitStack() as cleanup, contextlib.ExitStack() as undo:
        staged = [cleanup.enter_context(_temporary_name(output.path)) for output in files]
        for output, temporary in zip(files, staged):
            _write_file(output, temporary)
        for output in streams:
            _write_stream(output)
        for output, temporary in zip(files, staged):
            path, backup = (
                os.path.realpath(output.path),
                cleanup.enter_context(_temporary_name(output.path)),
            )
            with naming_file_in_errors(output.name):
                _move_into_place(temporary, path, backup if force else None, undo)
        undo.pop_all()


def _descriptor_path(path: str) -> re.Match[str] | None:
    """Returns the /dev/fd/N that `path` is or leads to. `realpath` would go on to N's file."""
    for _ in range(_MOST_LINKS):
        folder = os.path.realpath(os.path.dirname(path))
        if found := _DESCRIPTOR_PATH.fullmatch(os.path.join(folder, os.path.basename(path))):
            return found
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def _own_descriptor(path: str) -> int | None:
    """Returns N if `path` names this process's descriptor N."""
    found = _descriptor_path(path)
    if found and found["process"] in (None, str(os.getpid())):
        return int(found["number"])
    return None


def _file_identity(path: str, descriptor: int = 1) -> tuple[int, int] | str:
    """Returns a value that is equal for all names of one file. '-' stands for `descriptor`."""
    with contextlib.suppress(OSError):
        # On macOS, the path of a descriptor has another device than the descriptor's file.
        number = descriptor if path == "-" else _own_descriptor(path)
        status = os.stat(path if number is None else number)
        # Windows has no numbers for pipes and devices.
        if status.st_ino:
            return status.st_dev, status.st_ino
    return f"descriptor {descriptor}" if path == "-" else os.path.realpath(path)


def _check(outputs: Sequence[Output], force: bool, inputs: Sequence[str]) -> None:
    sources = [
        _file_identity(path, 0) for path in inputs if os.path.isfile(0 if path == "-" else path)
    ]
    taken = [_file_identity(output.path) for output in outputs]
    for output, identity in zip(outputs, taken):
        is_directory = output.path != "-" and os.path.isdir(output.path)
        if is_directory or os.path.basename(output.path) in ("", ".", ".."):
            raise ValueError(f"{output.path!r} names a directory, not a file")
        if taken.count(identity) > 1 and identity != _file_identity(os.devnull):
            raise ValueError(f"two outputs cannot both go to {output.name}")
        if identity in sources:
            raise ValueError(f"{output.name} is an input, and is not replaced")
        is_terminal = output.descriptor is not None and os.isatty(output.descriptor)
        if is_terminal and isinstance(output.content, bytes):
            raise ValueError("raw bytes are not written to a terminal: name a file, or use a pipe")
        if not output.is_stream and os.path.lexists(output.path) and not force:
            raise ValueError(f"{output.name} exists: give --force to replace it")


@contextlib.contextmanager
def _temporary_name(path: str) -> Iterator[str]:
    """Returns an unused name in the same folder. Whatever has it afterwards is removed."""
    name = os.path.join(os.path.dirname(os.path.realpath(path)), f".liga-{secrets.token_hex(8)}")
    try:
        yield name
    finally:
        with contextlib.suppress(OSError):
            os.unlink(name)


def _write_file(output: Output, path: str) -> None:
    def opener(path: str, flags: int) -> int:
        return os.open(path, flags, 0o600 if output.secret else 0o666)

    with naming_file_in_errors(output.name), open(path, "xb", opener=opener) as file:
        file.write(output.data)
        file.flush()
        os.fsync(file.fileno())


def _move_into_place(
    temporary: str, path: str, backup: str | None, undo: contextlib.ExitStack
) -> None:
    """Replaces an existing file only if it is given a name for its `backup`."""
    if backup is not None and os.path.lexists(path):
        undo.callback(_restore, backup, path)
        if not _link(path, backup):
            os.replace(path, backup)
        os.replace(temporary, path)
    # Unlike a rename, a link and an exclusive open fail if the file has appeared since the check.
    elif _link(temporary, path):
        undo.callback(os.unlink, path)
    else:
        os.close(os.open(path, os.O_CREAT | os.O_EXCL | os.O_WRONLY, 0o600))
        undo.callback(os.unlink, path)
        os.replace(temporary, path)


def _link(source: str, target: str) -> bool:
    """Makes a hard link if it can. Systems without links fail in different ways."""
    try:
        os.link(source, target)
    except (AttributeError, NotImplementedError, OSError):
        return False
    return True


def _restore(backup: str, path: str) -> None:
    if os.path.lexists(backup):
        os.replace(backup, path)


def _write_stream(output: Output) -> None:
    target = output.path if output.descriptor is None else output.descriptor
    # Here a file that is opened by name is another process's descriptor, and keeps its content.
    mode = "ab" if target == output.path and os.path.isfile(target) else "wb"
    with (
        naming_file_in_errors(output.name),
        open(target, mode, closefd=target == output.path) as stream,
    ):
        if output.secret and stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
            # This fails if the file is open only for reading, which must then keep its mode.
            os.write(stream.fileno(), b"")
            # The shell made this file, as in `liga keygen > key`. Windows may have no fchmod.
            with contextlib.suppress(AttributeError, OSError):
                os.fchmod(stream.fileno(), 0o600)
        stream.write(output.data)
