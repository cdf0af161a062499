"""What can be checked of docker-compose.yml without Docker. test_cluster.py runs its commands."""

import re
import subprocess
import sys
from urllib.parse import urlsplit

from tests.support.cluster import COMPOSE_FILE, compose_services

SERVICES = compose_services()
OURS = {name: service for name, service in SERVICES.items() if "build" in service}


def test_it_follows_the_compose_specification():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    result = subprocess.run([*check, COMPOSE_FILE], capture_output=True, text=True)

    assert result.returncode == 0, result.stdout


def test_no_password_or_secret_has_a_default():
    secrets = [
        value
        for service in SERVICES.values()
        for name, value in service.get("environment", {}).items()
        if re.search("PASSWORD|SECRET", name)
    ]

    assert secrets
    assert [value for value in secrets if not re.fullmatch(r"\$\{\w+:\?[^}]+\}", value)] == []


def test_only_the_web_port_is_published_and_by_default_on_loopback():
    published = {name: service["ports"] for name, service in SERVICES.items() if "ports" in service}

    assert published == {"web": ["${BLOKPOST_LISTEN:-127.0.0.1:8000}:8000"]}


def test_every_process_is_pointed_at_services_that_the_file_starts():
    hosts = {
        urlsplit(service["environment"][name]).hostname
        for service in OURS.values()
        for name in ("DATABASE_URL", "REDIS_URL")
    }

    assert hosts == SERVICES.keys() - OURS.keys()


def test_nothing_of_ours_starts_before_the_migration_has_succeeded():
    for name in OURS.keys() - {"migrate"}:
        assert OURS[name]["depends_on"]["migrate"] == {"condition": "service_completed_successfully"}
