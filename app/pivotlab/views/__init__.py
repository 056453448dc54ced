"""Data as words, tables, pictures and documents, in the reader's notation. No view has a pivot routine of its own."""
