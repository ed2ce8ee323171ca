"""`pylti1p3`, fitted to our registrations: checking a launch, deep links, and sending scores."""

import json
import re
import threading
import time
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any, NamedTuple

import requests
from jwcrypto.jwk import JWK
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.exception import LtiException, LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector

from grader._errors import GraderError
from grader.web.settings import Platform

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
SCORE: Any = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
_CANVAS = "https://canvas.instructure.com/lti/submission"

_TIMEOUT = 10
_KEYS_KEPT, _KEYS_REFETCHED = 3600, 10

_key_sets: dict[str, "_KeySet"] = {}
_tokens: dict[str, tuple[float, str]] = {}


class _Session(requests.Session):
    """The library sets no timeout, so an LMS that hangs would keep a thread for good."""

    def request(self, *args: Any, **options: Any) -> requests.Response:
        options["timeout"] = _TIMEOUT
        return super().request(*args, **options)


class _KeySet:
    """An LMS's public keys. However many launch at once, and if it is down, it is asked seldom."""

    def __init__(self, url: str) -> None:
        self._url, self._lock = url, threading.Lock()
        self._keys: list[dict[str, Any]] = []
        self._fetched = self._tried = float("-inf")

    def keys(self, wanted: object) -> list[dict[str, Any]]:
        with self._lock:
            now = time.monotonic()
            if now - self._fetched > _KEYS_KEPT:
                self._keys = []
            is_known = any(key.get("kid") == wanted for key in self._keys)
            if not is_known and now - self._tried > _KEYS_REFETCHED:
                self._fetch()
            return self._keys

    def _fetch(self) -> None:
        try:
            with _Session() as session:
                response = session.get(self._url)
            response.raise_for_status()
            self._keys = [dict(key) for key in response.json()["keys"]]
            self._fetched = time.monotonic()
        finally:
            self._tried = time.monotonic()


class _Registration(Registration):
    def __init__(self, platform: Platform, key: JWK) -> None:
        self.set_issuer(platform.issuer).set_client_id(platform.client_id)
        self.set_auth_token_url(platform.token_url).set_key_set_url(platform.keys_url)
        self._key = key

    def get_tool_private_key(self) -> Any:
        return self._key.get_op_key("sign")

    def get_kid(self) -> str:
        return str(self._key.thumbprint())


def public_keys(keys: Iterable[JWK]) -> dict[str, Any]:
    about = {"alg": "RS256", "use": "sig"}
    return {"keys": [k.export_public(as_dict=True) | about | {"kid": k.thumbprint()} for k in keys]}


class Launch(MessageLaunch[Any, Any, Any, Any]):
    """The library's checks of a token. The state and the nonce are the caller's to check."""

    def __init__(self, token: str, platform: Platform, key: JWK) -> None:
        unused = object()
        super().__init__(unused, unused, session_service=unused, cookie_service=unused)
        self._token, self._platform = token, platform
        self._registration = _Registration(platform, key)
        self.set_auto_validation(enable=False)
        # An LMS whose clock is a second ahead issues its tokens in our future.
        self.set_jwt_verify_options({"verify_aud": False, "verify_iat": False, "require": ["exp"]})

    def verified(self) -> dict[str, Any]:
        """The claims, if the platform signed them for us and they are fresh. Else it raises."""
        self.validate_jwt_format()
        if self._jwt["header"].get("alg") != "RS256":
            raise LtiException("It is not signed with RS256.")
        self.validate_jwt_signature().validate_message()
        claims: dict[str, Any] = dict(self.get_launch_data())
        platform, audience = self._platform, claims.get("aud")
        if (
            claims.get("iss") != platform.issuer
            or platform.client_id not in (audience if isinstance(audience, list) else [audience])
            or claims.get("azp", platform.client_id) != platform.client_id
        ):
            raise LtiException("Its issuer or client id is not the registered one.")
        if (deployment := claims.get(CLAIM + "deployment_id")) not in platform.deployments:
            raise LtiException(f"The deployment id '{deployment}' is not registered.")
        return claims

    def deep_link(self, title: str, url: str, custom: dict[str, str], points: float = 0) -> str:
        """The signed answer that places an activity, with a gradebook column if it has `points`."""
        resource = DeepLinkResource().set_title(title).set_url(url).set_custom_params(custom)
        if points:
            resource.set_lineitem(LineItem().set_score_maximum(points).set_label(title))
        link = self.get_deep_link()
        message = {k: v for k, v in link.get_message_jwt([resource]).items() if v is not None}
        return str(link.encode_jwt(message))  # type: ignore[no-untyped-call]

    def fetch_public_key(self, key_set_url: str) -> Any:
        known = _key_sets.setdefault(key_set_url, _KeySet(key_set_url))
        return {"keys": known.keys(self._jwt["header"].get("kid"))}

    def _get_request_param(self, key: str) -> str:
        return {"id_token": self._token}[key]


class _Connector(ServiceConnector):
    """The library's own cache would give one client's token to another of the same LMS."""

    def _scope_key(self, scopes: Iterable[str]) -> str:
        known = self._registration
        client = known.get_issuer(), known.get_client_id(), known.get_auth_token_url()
        return repr([client, known.get_kid(), sorted(scopes)])

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        until, token = _tokens.get(scope_key, (0.0, ""))
        return token if time.time() < until else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        _tokens[scope_key] = time.time() + float(expires_in) - 60, access_token

    def forget_token(self) -> None:
        _tokens.pop(self._scope_key([SCORE]), None)


class Score(NamedTuple):
    given: float
    maximum: float
    submitted: datetime | None
    """When the work that counts was handed in."""
    is_new: bool
    """Whether the LMS has yet to hear of that work. If not, this is a regrade."""


def send_score(platform: Platform, key: JWK, lineitem: str, subject: str, score: Score) -> None:
    # Unless told otherwise, Canvas takes a score for a new attempt, made at this moment.
    about: dict[str, Any] = {_CANVAS: {"new_submission": score.is_new}}
    if score.submitted:
        when = score.submitted.isoformat(timespec="milliseconds")
        about["submission"] = {"submittedAt": when}
        about[_CANVAS]["submitted_at"] = when  # all that an older Canvas reads
    grade = (
        Grade()
        .set_user_id(subject)
        .set_score_given(score.given)
        .set_score_maximum(score.maximum)
        .set_activity_progress("Completed")
        .set_grading_progress("FullyGraded")
        .set_timestamp(datetime.now(UTC).isoformat(timespec="milliseconds"))
        .set_extra_claims(about)
    )
    with _Session() as session:
        connector = _Connector(_Registration(platform, key), session)
        try:
            service = AssignmentsGradesService(connector, {"scope": [SCORE], "lineitem": lineitem})
            service.put_grade(grade)
        except LtiServiceException as error:
            if error.response.status_code in (401, 403):
                connector.forget_token()
            raise GraderError(_refusal(error.response, platform)) from None


def _refusal(response: requests.Response, platform: Platform) -> str:
    """What was refused, and the LMS's own words for why."""
    text = response.text[:20_000]
    try:
        text = "; ".join(_texts(json.loads(text)))
    except (ValueError, RecursionError):
        text = re.sub(r"(?s)<(script|style)\b.*?</\1>|<[^<>]*>", " ", text)
    what = "our login" if response.url == platform.token_url else "the mark"
    reason = " ".join(text.split()) or response.reason
    return f"The LMS refused {what} ({response.status_code}): {reason}"


def _texts(value: object) -> list[str]:
    """Each LMS nests its message in its own way."""
    if isinstance(value, dict | list):
        parts = value.values() if isinstance(value, dict) else value
        return [text for part in parts for text in _texts(part)]
    return [value] if isinstance(value, str) and value else []
