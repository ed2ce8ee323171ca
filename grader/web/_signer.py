"""Signed values and cookies, which any server that has the same secret can check."""

import hmac
import json
import time
from functools import lru_cache
from hashlib import sha256
from typing import Any

from flask import request
from itsdangerous import BadData, URLSafeTimedSerializer
from werkzeug.wrappers import Response


class Signer:
    def __init__(self, secret: str, *, https: bool = False) -> None:
        self._secret = secret.encode()
        self._https = https
        self._serializer = URLSafeTimedSerializer(secret, signer_kwargs={"digest_method": sha256})
        # Every request has a session to check, so cache the genuine ones. A forgery is not cached.
        self._load = lru_cache(maxsize=4096)(self._serializer.loads)
        # Assignments on one host have their own cookies, and a sibling host cannot plant one.
        self._prefix = f"{'__Host-' if https else ''}grader-{self.mac('cookie')[:8]}-"

    def mac(self, *parts: object) -> str:
        return hmac.digest(self._secret, json.dumps(parts).encode(), "sha256")[:16].hex()

    def sign(self, purpose: str, value: object) -> str:
        """The value can be read by whoever holds the result, and not changed."""
        return str(self._serializer.dumps(value, salt=purpose))

    def read(self, purpose: str, signed: str | None, seconds: int) -> Any:
        """The value, or None if it is forged, meant for something else, or older than `seconds`."""
        try:
            value, signed_at = self._load(signed or "", None, True, purpose)
        except (BadData, UnicodeError):
            return None
        # The library's `max_age` would refuse a value signed by a server whose clock is ahead.
        return value if time.time() - signed_at.timestamp() <= seconds else None

    def cookie(self, name: str) -> str | None:
        cookies = request.cookies
        return cookies.get(self._prefix + name) or cookies.get(f"{self._prefix}{name}-lms")

    def set_cookie(self, response: Response, name: str, value: str, *, lms: bool = False) -> None:
        """A cookie until the browser closes; an empty `value` removes it.

        With `lms` it has a twin that is also sent inside a frame, but only under the same site.
        """
        name, age = self._prefix + name, None if value else 0
        response.set_cookie(name, value, age, httponly=True, secure=self._https, samesite="Lax")
        if lms:
            response.set_cookie(
                f"{name}-lms", value, age, httponly=True, samesite="None", partitioned=True
            )


def same(a: str, b: str) -> bool:
    return hmac.compare_digest(a.encode(errors="replace"), b.encode(errors="replace"))
