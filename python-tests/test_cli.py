"""The `liga` command, as a shell would run it."""

import base64
import errno
import hashlib
import json
import os
import re
import signal
import stat
import subprocess
import sys
import sysconfig
import tempfile
import textwrap
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
from support import CUSTOM, needs_posix

import liga
from liga._cli import _run

COMMAND = str(Path(sysconfig.get_path("scripts"), "liga"))
SEED = "ab" * 32
CAPTURED = {"capture_output": True, "check": True}
needs_dev_full = pytest.mark.skipif(
    os.name != "posix" or not os.path.exists("/dev/full"), reason="needs /dev/full"
)


def in_process(words, stdin):
    """Far quicker than a new interpreter, for a line that needs no shell."""
    with ExitStack() as stack:
        files = [stack.enter_context(tempfile.TemporaryFile(buffering=0)) for _ in range(3)]
        files[0].write(stdin)
        files[0].seek(0)
        for descriptor, file in enumerate(files):
            saved = os.dup(descriptor)
            stack.callback(os.close, saved)
            stack.callback(os.dup2, saved, descriptor)
            os.dup2(file.fileno(), descriptor)
        try:
            status = _run(words)
        except SystemExit as exit:
            status = exit.code
        for file in files:
            file.seek(0)
        return subprocess.CompletedProcess(words, status, files[1].read(), files[2].read())


def cli(line, stdin=b"", **options):
    if isinstance(line, list):
        return in_process(line, stdin)
    if not options and not set(line) & set("<>$'"):
        return in_process(line.split(), stdin)
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run(
        f"exec '{COMMAND}' {line}", shell=True, input=stdin, timeout=60, **options
    )


def ok(line, stdin=b""):
    done = cli(line, stdin)
    assert done.returncode == 0, done.stderr
    return done.stdout


def folder():
    return {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def is_private(name):
    """Windows has no modes, so there this is always true."""
    return os.name != "posix" or stat.S_IMODE(os.stat(name).st_mode) == 0o600


def fails(line, cause, status=1, **options):
    """One line on standard error, nothing on standard output, and no file changed."""
    before, done = folder(), cli(line, **options)
    (message,) = done.stderr.decode().splitlines()
    assert message.startswith("liga: error: ") and cause in message
    assert (done.returncode, done.stdout or b"", folder()) == (status, b"", before)


@pytest.fixture(autouse=True)
def secret(tmp_path, monkeypatch):
    """The shared secret in ct, in a folder that also holds sk.pem and pk.pem."""
    monkeypatch.chdir(tmp_path)
    sk = liga.keygen("LIGA-128", seed=bytes.fromhex(SEED))
    shared_secret, ciphertext = sk.public_key().encaps()
    Path("sk.pem").write_bytes(sk.to_pem().encode())
    Path("pk.pem").write_bytes(sk.public_key().to_pem().encode())
    Path("ct").write_bytes(ciphertext)
    return shared_secret


@pytest.mark.parametrize("form", ["pem", "raw"])
@pytest.mark.parametrize("params", ["LIGA-256", CUSTOM])
def test_an_exchange_through_files(form, params):
    hint = f"-p {params}" if (form, params) == ("raw", CUSTOM) else ""
    ok(f"keygen -p {params} --format {form} -o a.key --public-out a.pub")
    assert ok(f"pubkey a.key --format {form} {hint}") == Path("a.pub").read_bytes()
    assert ok(f"encaps a.pub -c a.ct -o sent {hint}") == b""
    ok(f"decaps a.key a.ct -o received {hint}")
    assert Path("sent").read_bytes() == Path("received").read_bytes()
    for name in ("a.key", "sent", "received"):
        assert is_private(name)
    assert not list(Path().glob(".*"))


def test_an_exchange_through_pipes_and_json():
    key = ok(f"keygen --seed {SEED}")
    assert key == Path("sk.pem").read_bytes()
    sent = json.loads(ok("encaps - --json", ok("pubkey -", key)))
    for ciphertext in (
        bytes.fromhex(sent["ciphertext"]),
        "\r\n".join(textwrap.wrap(sent["ciphertext"], 75)).encode("utf-16"),
    ):
        assert ok("decaps sk.pem -", ciphertext).decode() == sent["shared_secret"] + "\n"
    received = json.loads(ok("decaps sk.pem - --json", ok("encaps pk.pem -c - -o sent")))
    assert received == {"shared_secret": Path("sent").read_bytes().hex()}


@pytest.mark.parametrize("params", ["LIGA-128", CUSTOM])
def test_encryption_through_files(params):
    message = liga.Params.from_name(params).random_message()
    Path("message").write_bytes(message)
    ok(f"keygen -p {params} --format raw -o a.key --public-out a.pub")
    assert ok(f"encrypt a.pub message -o a.ct -p {params}") == b""
    sk = liga.SecretKey.from_bytes(params, Path("a.key").read_bytes())
    assert sk.decrypt(Path("a.ct").read_bytes()) == message
    assert ok(f"decrypt a.key a.ct -o received -p {params}") == b""
    assert Path("received").read_bytes() == message
    assert is_private("received")
    assert os.stat("a.ct").st_mode == os.stat("message").st_mode


def test_encryption_through_pipes_and_json():
    message = b"hello".ljust(552)
    in_hex = message.hex().encode() + b"\n"
    for options in ("", "--json", "-o -", "--json -o both"):
        ciphertext = ok(f"encrypt pk.pem - {options}", message)
        assert ok("decrypt sk.pem -", ciphertext) == in_hex
    assert json.loads(ciphertext) == {"ciphertext": Path("both").read_bytes().hex()}
    received = ok("decrypt sk.pem both --json")
    assert json.loads(received) == {"message": message.hex()}
    for printed in (received, in_hex):
        assert ok("decrypt sk.pem - -o -", ok("encrypt sk.pem -", printed)) == message


def test_attack_needs_only_public_data(secret):
    assert ok("attack pk.pem ct").decode() == secret.hex() + "\n"
    c = liga.load_pem(Path("pk.pem").read_text()).encrypt(b"x" * 552)
    assert json.loads(ok("attack pk.pem --json -", c)) == {"message": "78" * 552}
    fails("attack pk.pem -", "the attack failed", stdin=hashlib.shake_128().digest(1090))


def test_attack_explains_its_steps(secret):
    shown = ok("attack --explain pk.pem ct").decode()
    assert "system = <Matrix 7 x 19" in shown and shown.endswith(secret.hex() + "\n")
    assert secret.hex() not in ok("attack --explain pk.pem ct --out found").decode()
    assert Path("found").read_bytes() == secret
    data = json.loads(ok("attack --explain --json pk.pem ct"))
    error = liga.LIGA_128.field.vector([int(entry, 16) for entry in data["steps"]["error"]])
    assert (data["shared_secret"], error.rank_weight()) == (secret.hex(), 6)
    assert cli("attack --explain pk.pem").returncode == 2


def test_attack_without_a_ciphertext_recovers_a_key_where_it_can(secret):
    fails("attack pk.pem --out none", "only messages can be read")
    assert not Path("none").exists()
    ok("keygen -p m=92,n=92,k=53,u=5,w=27,zeta=4 --out a.key --public-out a.pub")
    sent = ok("encaps a.pub --ciphertext a.ct")
    ok("attack a.pub --out stolen.key")
    assert ok("decaps stolen.key a.ct") == ok("attack a.pub a.ct") == sent
    assert is_private("stolen.key")
    assert ok("attack a.pub") == Path("stolen.key").read_bytes()


def test_inspect_shows_no_secret():
    secret, public = (json.loads(ok(f"inspect {name} --json")) for name in ("sk.pem", "pk.pem"))
    assert secret == {**public, "type": "secret key", "has_seed": True}
    assert (
        public["public_key_sha3_256"]
        == hashlib.sha3_256(ok("pubkey pk.pem --format raw")).hexdigest()
    )
    assert b"params: LIGA-128\n" in ok("inspect sk.pem")


def test_estimate_leads_with_the_verdict():
    assert ok("estimate").decode().splitlines()[1].startswith("BROKEN")
    data = json.loads(ok("estimate -p LIGA-192 -q 9 --weak-key-bits 80 --json"))
    assert data == liga.analysis.estimate("LIGA-192", q=9, weak_key_bits=80)


@pytest.mark.parametrize("params", ["LIGA-128", CUSTOM])
def test_known_answers_are_right_and_the_same_in_both_formats(params):
    cases = json.loads(ok(f"kat -p {params} -n 3 --json"))["cases"]
    title, *blocks = ok(f"kat -p {params} -n 3").decode().split("\n\n")
    assert (title, len(cases), len(blocks)) == (f"# {params}", 3, 3)
    for count, (case, block) in enumerate(zip(cases, blocks)):
        assert dict(line.split(" = ") for line in block.lower().splitlines()) == {
            **case,
            "count": str(count),
        }
        assert case["seed"] == hashlib.shake_256(bytes(32) + bytes([count, 0, 0, 0])).hexdigest(32)
        sk = liga.keygen(params, seed=bytes.fromhex(case["seed"]))
        values = (
            sk.public_key().to_bytes(),
            sk.to_bytes(),
            *sk.public_key().encaps(message=bytes.fromhex(case["msg"])),
        )
        assert [value.hex() for value in values] == [
            case[name] for name in ("pk", "sk", "ss", "ct")
        ]


def test_nothing_is_overwritten_without_force():
    fails("keygen -o sk.pem", "sk.pem exists: give --force")
    fails("keygen -o new --public-out pk.pem", "pk.pem exists")
    fails("keygen -o new --public-out missing/pk", "missing/pk: No such file or directory")
    fails("keygen -o new --public-out ./new", "two outputs")
    fails("encaps pk.pem -c ct -o new", "ct exists")
    fails("pubkey sk.pem -o ./sk.pem --force", "is an input")
    fails("decaps sk.pem ct -o ct --force", "is an input")
    Path("message").write_bytes(bytes(552))
    fails("encrypt pk.pem message -o ct", "ct exists")
    fails("encrypt pk.pem message -o message --force", "is an input")
    ok("encrypt pk.pem message -o ct --force")
    fails("decrypt sk.pem ct -o message", "message exists")
    fails("decrypt sk.pem ct -o ct --force", "is an input")
    fails("keygen -o . --force", "names a directory")
    fails("keygen -o new/.", "names a directory")


@needs_posix
def test_nothing_is_overwritten_through_a_link_or_a_redirection():
    os.symlink("nowhere", "dangling")
    fails("keygen -o dangling", "dangling exists")
    fails("pubkey - -o sk.pem --force < sk.pem", "is an input")
    fails("pubkey sk.pem >> sk.pem", "is an input")


def test_a_failure_takes_back_the_files_before_it():
    too_long = "x" * 300
    fails(f"keygen --force -o sk.pem --public-out {too_long}", f"{too_long}: ")
    fails(f"keygen --force -o {too_long} --public-out pk.pem", f"{too_long}: ")
    fails(f"keygen -o {too_long} --public-out new", f"{too_long}: ")


@needs_posix
def test_standard_streams_are_known_under_any_name():
    fails("encaps pk.pem -c /dev/stdout", "two outputs")
    fails("keygen --public-out ct --force >> ct", "two outputs")
    os.mkdir("-")
    Path("log").write_text("earlier\n")
    ok("pubkey pk.pem -o /dev/stderr 2>> log")
    assert Path("log").read_bytes() == b"earlier\n" + ok("pubkey pk.pem")
    ok("keygen -o /dev/null --public-out /dev/null")
    ok("keygen > redirected")
    assert is_private("redirected")


@needs_posix
@pytest.mark.parametrize("force", ["", "--force"])
def test_any_open_descriptor_is_written_to_and_never_replaced(force):
    key, before = Path("sk.pem").read_bytes(), folder()
    with tempfile.TemporaryFile(dir=".") as unlinked:
        number = unlinked.fileno()
        done = cli(f"keygen --seed {SEED} -o /dev/fd/{number} {force}", pass_fds=[number])
        assert (done.returncode, os.pread(number, 1000, 0), folder()) == (0, key, before)

    os.symlink("/dev/fd/3", "link")
    for path, number in [("/dev/fd/3", 3), ("link", 3), ("/dev/stdin", 0)]:
        Path("log").write_text("earlier\n")
        os.chmod("log", 0o644)
        ok(f"keygen --seed {SEED} -o {path} {force} {number}>> log")
        assert Path("log").read_bytes() == b"earlier\n" + key and is_private("log")
    os.unlink("link")
    os.chmod("log", 0o644)
    fails(f"keygen -o /dev/fd/3 {force} 3< log", "/dev/fd/3: Bad file descriptor")
    assert not is_private("log")
    fails(f"keygen -o /dev/fd/3 --public-out log {force} 3>> log", "two outputs")
    fails("keygen -o log 3<> log", "log exists")


@needs_posix
def test_a_descriptor_is_known_though_its_path_has_another_device_as_on_macos(monkeypatch):
    def stat_of_macos(path, real_stat=os.stat, **options):
        mode, inode, device, *rest = status = real_stat(path, **options)
        is_in_devfs = str(path).startswith(("/dev/fd/", "/dev/std"))
        return os.stat_result((mode, inode, device + 1, *rest)) if is_in_devfs else status

    monkeypatch.setattr(os, "stat", stat_of_macos)
    fails("keygen --public-out /dev/stdout", "two outputs")
    with open("sk.pem", "rb") as key:
        fails(f"pubkey /dev/fd/{key.fileno()} -o sk.pem --force", "is an input")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_the_descriptor_of_another_process_keeps_its_content():
    with open("log", "w") as log:
        print("earlier", file=log, flush=True)
        assert cli(f"pubkey pk.pem -f -o '/proc/{os.getpid()}/fd/{log.fileno()}'").returncode == 0
    assert Path("log").read_bytes() == b"earlier\n" + Path("pk.pem").read_bytes()


@needs_posix
def test_raw_bytes_are_kept_from_a_terminal():
    controller, terminal = os.openpty()
    fails("keygen --format raw", "terminal", stdout=terminal)
    os.close(terminal)
    os.close(controller)


@needs_dev_full
def test_a_closed_or_full_standard_error_changes_nothing():
    for redirection in ("2>&-", "2>/dev/full"):
        assert len(ok(f"keygen --format raw {redirection}")) == 10143


@needs_posix
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_it_dies_by_a_signal_and_leaves_no_temporary_secret(number):
    os.mkfifo("fifo")
    before = folder()
    with subprocess.Popen(
        [COMMAND, "keygen", "-o", "new", "--public-out", "fifo"],
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as waiting:
        while not list(Path().glob(".liga-*")):
            assert waiting.poll() is None
            time.sleep(0.01)
        waiting.send_signal(number)
    assert (waiting.returncode, folder()) == (-number, before)


@pytest.mark.parametrize("code", [errno.EACCES, errno.EINVAL, errno.EPERM, None])
def test_files_are_written_and_taken_back_without_links_or_fchmod(code, monkeypatch, capfd):
    def link(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "link", link) if code else monkeypatch.delattr(os, "link")
    monkeypatch.delattr(os, "fchmod", raising=False)
    before = folder()
    assert _run(["keygen", "-f", "-o", "x" * 300, "--public-out", "pk.pem"]) == 1
    assert folder() == before
    assert _run(["keygen", "--seed", SEED, "-f", "-o", "new", "--public-out", "ct"]) == 0
    written = {Path("new"): before[Path("sk.pem")], Path("ct"): before[Path("pk.pem")]}
    assert folder() == {**before, **written}
    assert _run(["keygen", "--seed", SEED]) == 0
    assert capfd.readouterr().out == Path("sk.pem").read_text()


def test_a_misplaced_secret_is_not_echoed():
    pem = Path("sk.pem").read_text()
    fails(["decaps", pem, "ct"], "holds the text of a key", status=2)
    fails(["inspect", pem.splitlines()[1]], "holds the bytes themselves")
    fails(f"keygen --sed {SEED}", "--sed <hex digits>", status=2)
    fails(f"keygen -p {SEED}", '"<hex digits>"', status=2)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("decaps {} ct", "argument KEY names no file"),
        ("decaps sk.pem {}", "argument CIPHERTEXT names no file"),
        ("encrypt pk.pem {}", "argument MESSAGE names no file"),
        ("inspect sk.pem {}", "arguments: <a long text> (argument 3)"),
        ("keygen --sed={}", "(argument 2)"),
        ("keygen -fx{}", "<a long text>"),
        ("{}", "argument COMMAND: invalid choice"),
        ("keygen --format {}", "argument --format: invalid choice"),
        ("inspect sk.pem --json={}", "argument --json"),
    ],
)
def test_no_error_repeats_a_long_argument_that_is_no_file(line, cause):
    pem, seed = Path("sk.pem").read_bytes(), hashlib.sha3_256().digest()
    wrapped = base64.encodebytes(pem).decode()
    for text in (wrapped, wrapped.replace("\n", ""), base64.b64encode(seed).decode(), repr(seed)):
        done = cli([word.format(text) for word in line.split()])
        assert done.returncode != 0 and cause in done.stderr.decode()
        assert not any(text[i : i + 8].encode() in done.stderr for i in range(len(text) - 8))


def test_an_error_repeats_a_short_argument_or_the_name_of_a_file():
    short, long = "x" * 39, "x" * 40
    fails(f"inspect {short}", f"{short}: No such file")
    fails(f"inspect {long}", "argument KEY names no file")
    fails(f"inspect sk.pem {short} {long} rest", f"{short} <a long text> (argument 4) (see", 2)
    Path(long).touch()
    fails(f"inspect {long}", f"{long} is empty")
    fails(f"inspect sk.pem {long}", f"arguments: {long} (see", status=2)


def test_a_long_option_with_one_dash_is_refused():
    for word in ("-format=raw", "-formt=raw", "-formatraw"):
        fails(f"keygen {word} -o sk.pem", "write --format (", status=2)
    for word in ("-force", "-force-overwrite"):
        fails(f"keygen -o sk.pem --public-out pk.pem {word}", "write --force (", status=2)
    fails("decaps sk.pem ct -for -o pk.pem", "write --force or --format (", status=2)

    overview = ok("--help").decode()
    commands = re.findall(r"^    (\w+)  ", overview, re.M)
    helps = overview + "".join(ok(f"{command} --help").decode() for command in commands)
    options = set(re.findall(r"--[a-z-]+[a-z]", helps))
    assert "--public-out" in options
    for option in options:
        fails(f"keygen {option[1:]}=x", f"write {option} (", status=2)


def test_short_options_may_be_joined():
    ok("keygen -pLIGA-192 -fo sk.pem")
    ok("keygen -pzeta=2,m=10,n=10,k=4,u=3,w=4 -forsa")
    ok("pubkey sk.pem -fo./-force")
    assert b"LIGA-192" in ok("inspect -- -force")


def test_force_replaces_the_whole_file_with_a_private_one():
    os.chmod("sk.pem", 0o644)
    os.link("sk.pem", "old")
    ok("keygen -o sk.pem --force")
    assert is_private("sk.pem")
    assert Path("old").read_bytes() != Path("sk.pem").read_bytes()


@needs_posix
def test_a_write_that_fails_midway_leaves_the_old_file():
    import resource

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    fails(
        "keygen --format raw -o sk.pem --force",
        "sk.pem: File too large",
        preexec_fn=limit_file_size,
    )


@needs_posix
def test_devices_are_written_to_and_never_replaced():
    ok("decaps sk.pem ct -o /dev/null --force")
    assert stat.S_ISCHR(os.stat("/dev/null").st_mode)


@needs_dev_full
def test_a_full_standard_output_is_an_error():
    with open("/dev/full", "wb") as full:
        fails("encaps pk.pem -c new", "standard output: No space left", stdout=full)


@needs_posix
@pytest.mark.parametrize("line", ["kat", "--help"])
def test_a_closed_pipe_ends_it_quietly(line):
    reader, writer = os.pipe()
    os.close(reader)
    done = cli(line, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize(
    ("line", "stdin", "cause"),
    [
        ("decaps pk.pem ct", b"", "pk.pem holds a public key, but the secret key is needed"),
        ("decaps ct sk.pem", b"", "ct: this has the length of a LIGA-128 ciphertext"),
        ("decaps sk.pem -", bytes(1090), "decapsulation failed"),
        ("decaps - -", b"", "standard input"),
        ("decaps sk.pem -", bytes(1058), "a PKE ciphertext: use 'liga decrypt'"),
        ("decrypt sk.pem ct", b"", "a KEM ciphertext: use 'liga decaps'"),
        ("decrypt sk.pem -", hashlib.shake_128().digest(1058), "decryption failed"),
        ("decrypt pk.pem ct", b"", "the secret key is needed"),
        ("encrypt pk.pem -", b"hello", "a message for LIGA-128 has exactly 552"),
        ("encrypt pk.pem sk.pem", b"", "sk.pem: this holds a PEM key, but a message is needed"),
        ("encrypt - -", liga.keygen(CUSTOM).to_pem().encode(), "both the key and the message"),
        ("inspect missing", b"", "missing: No such file or directory"),
        ("inspect -", b"", "standard input is empty"),
        ("inspect pk.pem -p LIGA-192", b"", "holds a key for LIGA-128, not for LIGA-192"),
        ("inspect - -p LIGA-192", bytes(5), "have 10800 or 17250"),
        ("estimate -q 6", b"", "prime power"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_one_line_with_its_cause(line, stdin, cause):
    fails(line, cause, stdin=stdin)


@needs_posix
def test_an_odd_file_is_one_line_with_its_cause():
    fails("inspect .", "Is a directory")
    fails("inspect - <&-", "standard input: Bad file descriptor")
    fails("inspect 'a\nb\x1b'", "a\\nb\\x1b: No such file")
    fails("inspect /dev/zero", "larger than 4 MiB")
    fails("decaps sk.pem /dev/urandom", "larger than 4 MiB")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "COMMAND"),
        ("sign", "invalid choice"),
        ("keygen -p LIGA-1", "unknown parameter set"),
        ("keygen --seed 12", "64 hex digits"),
        (f"kat --nist --seed {SEED}", "not allowed with"),
        ("kat -n 0", "from 1 to 1000"),
        ("encaps pk.pem", "give --ciphertext or --json"),
        ("encaps pk.pem -c -", "give --out"),
    ],
)
def test_bad_usage_exits_with_two(line, cause):
    fails(line, cause, status=2)


def test_the_module_runs_too_and_warns_in_one_line():
    done = subprocess.run([sys.executable, "-m", "liga", "keygen"], **CAPTURED)
    assert isinstance(liga.load_pem(done.stdout), liga.SecretKey)
    (warning,) = done.stderr.splitlines()
    assert warning.startswith(b"liga: warning: LIGA is broken")


def test_encrypt_warns_and_decrypt_does_not():
    sent = subprocess.run([COMMAND, "encrypt", "pk.pem", "-"], input=bytes(552), **CAPTURED)
    received = subprocess.run([COMMAND, "decrypt", "sk.pem", "-"], input=sent.stdout, **CAPTURED)
    assert sent.stderr.startswith(b"liga: warning: LIGA is broken") and not received.stderr


def test_encrypt_names_the_notation_of_a_message(monkeypatch):
    message = b"hello".ljust(552)
    in_base64 = base64.encodebytes(message)
    for given, notation in [
        (message, None),
        (message + b"\n", "before a line end"),
        (message.hex().encode(), "in hex"),
        (in_base64, "in Base64"),
        (str(list(message)).encode(), "as numbers"),
    ]:
        sent = cli("encrypt pk.pem -", given)
        notes = [line for line in sent.stderr.decode().splitlines() if "warning" not in line]
        assert notes == ([f"liga: note: read 552 bytes {notation}"] if notation else [])
        assert ok("decrypt sk.pem - -o -", sent.stdout) == message
    fails("encrypt pk.pem - -o ct", "ct exists", stdin=in_base64)

    monkeypatch.setenv("PYTHONWARNINGS", "ignore")
    ok("keygen -p m=16,n=16,k=6,u=2,w=6,zeta=1 -o toy")
    sent = subprocess.run([COMMAND, "encrypt", "toy", "-"], input=b"TElHQSEhISE=", **CAPTURED)
    assert sent.stderr == b"liga: note: read 8 bytes in Base64\n"


def in_words(data, order=1):
    return " ".join(data[i : i + 2][::order].hex() for i in range(0, len(data), 2)).encode()


def test_words_are_read_as_written_and_a_failure_names_their_order(secret):
    ciphertext, hint = Path("ct").read_bytes(), "The cause may be that it has words of hex"
    assert ok("decaps sk.pem -", in_words(ciphertext)).decode() == secret.hex() + "\n"
    for line in ("decaps sk.pem -", "attack pk.pem -"):
        fails(line, hint, stdin=in_words(ciphertext, -1))
    for line in ("decrypt sk.pem -", "attack pk.pem -"):
        fails(line, hint, stdin=in_words(ciphertext[:-32], -1))
    fails("decaps - ct", hint, stdin=in_words(ok("keygen --format raw"), -1))
    fails("encaps - --json", "xxd -p", stdin=in_words(ok("pubkey pk.pem --format raw")))
    assert hint not in cli("decaps sk.pem -", ciphertext[::-1].hex().encode()).stderr.decode()


def test_a_toy_ciphertext_that_decrypts_in_either_order_is_refused():
    key = liga.keygen("m=8,n=8,k=3,u=2,w=3,zeta=1", seed=bytes(32))
    Path("toy").write_text(key.to_pem())
    results = set()
    for number in range(30):
        ciphertext = key.public_key().encrypt(b"!", coins=bytes([number] * 32))
        done = cli("decrypt toy -", in_words(ciphertext, -1))
        results.add((done.stdout, b"decrypts in either order" in done.stderr))
    assert results == {(b"", False), (b"", True)}


def test_both_orders_are_tried_without_the_byte_that_pads_the_last_word():
    ok(f"keygen -p m=10,n=10,k=4,u=3,w=4,zeta=2 --seed {'00' * 32} -o toy")
    ciphertext = bytes.fromhex("cee754908797fcd80f8c791c0a")
    assert ok("decrypt toy -", ciphertext) == b"0903\n"
    fails("decrypt toy -", "decrypts in either order", stdin=in_words(ciphertext + b"\0", -1))
