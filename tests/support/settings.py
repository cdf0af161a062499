"""The product's settings, cut off from the developer's own data folder, database and Redis."""

import atexit
import os
import shutil
import tempfile

from tests.support.processes import is_product_setting

for name in [name for name in os.environ if is_product_setting(name) and name != "DJANGO_SETTINGS_MODULE"]:
    del os.environ[name]
os.environ["BLOKPOST_DATA"] = tempfile.mkdtemp(prefix="blokpost-tests-")
atexit.register(shutil.rmtree, os.environ["BLOKPOST_DATA"], ignore_errors=True)

from blokpost.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # the real one is slow on purpose
