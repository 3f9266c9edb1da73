"""Loads the named extension, and prints the answer to a query."""
import sqlite3
import sys

extension, query = sys.argv[1:]
db = sqlite3.connect(":memory:")
db.enable_load_extension(True)
db.load_extension(extension)
print(db.execute(query).fetchone()[0])
