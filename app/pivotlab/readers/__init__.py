"""Text and files in; problems, pivots and written dictionaries out. Nothing here evaluates user text as code."""
