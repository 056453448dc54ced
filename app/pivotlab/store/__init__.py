"""Tables, migrations and queries. What is stored is text that `tutor` wrote; nothing here does mathematics."""
