"""Explanations, as paragraphs of marked text. Each uses the problem's own numbers and the view's own signs."""
