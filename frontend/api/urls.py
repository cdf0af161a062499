from django.urls import path, re_path

from frontend.api import views

app_name = "api"
urlpatterns = [
    path("v1/openapi.json", views.schema, name="schema"),
    path("v1/railway/", views.about, name="railway"),
    path("v1/line/", views.line, name="line"),
    path("v1/views/<str:seat>/", views.seat_view, name="view"),
    path("v1/journal/", views.journal, name="journal"),
    path("v1/commands/", views.commands, name="commands"),
    re_path("", views.nowhere, name="nowhere"),
]
