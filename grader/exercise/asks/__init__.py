"""From an entry under [ask] to an ask, with its type of answer."""
