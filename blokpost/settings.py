"""With no environment: SQLite and one process. DATABASE_URL and REDIS_URL take it beyond one.

An https address in BLOKPOST_URL makes these the production settings.
"""

from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
from tzlocal import get_localzone_name

from blokpost.installation import environment, logs

django_stubs_ext.monkeypatch()

DATA_FOLDER = environment.data_folder()
SECRET_KEY = environment.secret_key(DATA_FOLDER)
DEBUG = environment.debug()
DATABASES = {"default": environment.database(DATA_FOLDER)}
BACKUP_FOLDER = environment.backup_folder(DATA_FOLDER)
BACKUPS_KEPT = 0 if environment.redis_url() else environment.whole_number("BLOKPOST_BACKUPS", 7)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

COMMANDS_PER_S = environment.positive_number("BLOKPOST_COMMANDS_PER_S", 20)
SILENCE_S = environment.positive_number("BLOKPOST_SILENCE_S", 30)

INSTALLED_APPS = [
    "servestatic",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "blokpost",
    "frontend",
    "operations",
    "journals",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "servestatic.middleware.ServeStaticMiddleware",
    "frontend.middleware.security_headers",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "blokpost.urls"
ASGI_APPLICATION = "blokpost.asgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "frontend.context.appearance",
            ]
        },
    }
]
STATIC_URL = "/static/"
SERVESTATIC_USE_FINDERS = True  # straight from the installed package, with no collectstatic
SERVESTATIC_MAX_AGE = 0  # file names carry no version, so browsers must ask whether one has changed

# Addresses. `--lan` adds this machine's own to ALLOWED_HOSTS.
PUBLIC_ORIGIN = environment.public_origin()
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
if PUBLIC_ORIGIN:
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_ORIGIN).hostname or "")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_ORIGIN]
PROXIES = environment.whole_number("BLOKPOST_PROXIES", 1 if environment.is_production() else 0)
if environment.is_production():
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(PUBLIC_ORIGIN).netloc
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

# People
AUTH_USER_MODEL = "operations.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["username", "name"]},
    },
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
SESSION_COOKIE_AGE = 180 * 24 * 60 * 60  # a guest has nothing but this cookie
CSRF_COOKIE_HTTPONLY = True
CSRF_FAILURE_VIEW = "frontend.views.errors.stale_form"
THROTTLE_PERIOD = timedelta(minutes=10)
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = THROTTLE_PERIOD
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_CALLABLE = "frontend.views.errors.locked_out"
AXES_ENABLE_ADMIN = False
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]  # a whole hall may share one address
AXES_CLIENT_IP_CALLABLE = "operations.people.throttling.address_of"
# It stores the form of a failed attempt, all but these fields and `password`.
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "current_password", "password_again", "next"]
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True

LANGUAGE_CODE = "en"
LANGUAGES = [("da", "Dansk"), ("en", "English")]
TIME_ZONE = get_localzone_name() or "UTC"

# Pushes and timers. In one process the hub needs no layer under it, and Celery runs on threads.
REDIS_URL = environment.redis_url()
EMBEDDED = not REDIS_URL
CHANNEL_LAYERS: dict[str, Any] = {}
if REDIS_URL:
    # The pub/sub layer survives idleness and a restart of Redis; the core layer does neither.
    CHANNEL_LAYERS["default"] = {
        "BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer",
        "CONFIG": {"hosts": [REDIS_URL], "prefix": "blokpost"},
    }

LOGGING = logs.configuration()
