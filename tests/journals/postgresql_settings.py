"""The tests' settings on the throwaway PostgreSQL server that test_on_postgresql has started."""

import os

from blokpost.installation.environment import postgresql
from tests.support.settings import *  # noqa: F403

DATABASES = {"default": postgresql(os.environ["THROWAWAY_POSTGRESQL"])}
