"""The service's database."""

# In a served folder. They are named here so that they can be looked for without the `web` extra.
DATABASE = "submissions.sqlite"
NOTE = ".served.json"
