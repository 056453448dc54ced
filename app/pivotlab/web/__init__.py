"""The pages and the JSON API. Each route reads the request, calls into the package and renders."""
