"""Throwaway PostgreSQL, Redis and Mosquitto servers on loopback ports of their own. Use them in a `with`."""

import getpass
import os
import secrets
import shutil
import signal
import subprocess
import tempfile
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address
from pathlib import Path

import psycopg
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from tests.support import programs
from tests.support.processes import LOOPBACK, Process, free_port


class Postgres:
    def __init__(self):
        self._programs = programs.postgres_folder()
        self.port = free_port()

    def __enter__(self):
        # PostgreSQL refuses to run as root, and pytest's folders are closed to other users.
        self._folder = Path(tempfile.mkdtemp(prefix="blokpost-postgres-"))
        self._options = {"cwd": self._folder}
        if os.geteuid() == 0:
            shutil.chown(self._folder, "nobody")
            self._options["user"] = "nobody"
        initdb = [self._programs / "initdb", "-D", "data", "-U", "blokpost", "-A", "trust", "-E", "UTF8"]
        subprocess.run(
            [*initdb, "--locale=C", "--no-sync"], check=True, stdout=subprocess.DEVNULL, **self._options
        )
        self.start()
        return self

    def __exit__(self, *exception):
        self.crash()
        shutil.rmtree(self._folder)

    def start(self):
        self.process = Process(
            [self._programs / "postgres", "-D", "data", "-h", LOOPBACK, "-p", self.port, "-k", ""],
            self._folder / "postgres.log",
            **self._options,
        )
        self.process.wait_for_output("ready to accept connections")

    def crash(self):
        """An immediate shutdown, from which the next start must recover."""
        self.process.stop(signal.SIGQUIT)

    def stop(self):
        """An orderly shutdown that does not wait for clients."""
        self.process.stop(signal.SIGINT)

    def new_database(self):
        """Returns the URL of an empty database."""
        name = f"blokpost_{secrets.token_hex(4)}"
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self._url(name)

    def _url(self, database):
        return f"postgresql://blokpost@{LOOPBACK}:{self.port}/{database}"


class Redis:
    """Keeps nothing on disk, so a restart forgets every queue and subscription."""

    def __init__(self, folder):
        self._program = programs.redis_server()
        self._folder = Path(folder)
        self.port = free_port()
        self.url = f"redis://{LOOPBACK}:{self.port}/0"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()

    def start(self):
        self._process = Process(
            [self._program, "--bind", LOOPBACK, "--port", self.port, "--save", ""],
            self._folder / "redis.log",
            cwd=self._folder,
        )
        self._process.wait_for_output("Ready to accept connections")

    def kill(self):
        self._process.kill()


def _certify(path):
    """Writes a key and its own certificate for loopback, and returns the certificate."""
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=The club")
    now = datetime.now(UTC)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    addresses = x509.SubjectAlternativeName([x509.IPAddress(ip_address(LOOPBACK))])
    certificate = (
        builder.add_extension(addresses, critical=False).sign(key, SHA256()).public_bytes(Encoding.PEM)
    )
    path.write_bytes(key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()) + certificate)
    return certificate.decode()


class Mosquitto:
    """Keeps nothing on disk, so a restart forgets every retained message."""

    def __init__(self, folder, anonymous=True, tls=False):
        self._program = programs.mosquitto()
        self._folder = Path(folder)
        self.port = free_port()
        settings = f"listener {self.port} {LOOPBACK}\nallow_anonymous {str(anonymous).lower()}\n"
        if tls:
            self.certificate = _certify(self._folder / "broker.pem")
            # Started by root, it would otherwise become a user who cannot read the folder.
            settings += f"certfile broker.pem\nkeyfile broker.pem\nuser {getpass.getuser()}\n"
        (self._folder / "mosquitto.conf").write_text(settings)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()

    def start(self):
        command = [self._program, "-c", self._folder / "mosquitto.conf"]
        self._process = Process(command, self._folder / "mosquitto.log", cwd=self._folder)
        self._process.wait_for_output("running")

    def kill(self):
        self._process.kill()
