"""The Django project: settings, routes, Celery and the command line."""
