"""Judging a student's work. Everything here gives data; `views` puts it into words."""
