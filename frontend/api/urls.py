from django.urls import path, re_path

from frontend.api import views

app_name = "api"
urlpatterns = [
    path("v1/openapi.json", views.schema),
    path("v1/railway/", views.about),
    path("v1/line/", views.line),
    path("v1/views/<str:seat>/", views.seat_view),
    path("v1/journal/", views.journal),
    path("v1/commands/", views.commands),
    re_path("", views.nowhere),
]
