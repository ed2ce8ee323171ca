"""A small LMS on loopback, whose side of LTI 1.3 is `lti1p3platform`'s."""

from functools import cache
from html import escape

import jwt
from flask import Flask, redirect, request
from jwcrypto.jwk import JWK
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService

from grader.web.lti import _protocol
from tests.web.serving import Person, Threaded

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
CANVAS = "https://canvas.instructure.com/lti/submission"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"


@cache
def key_pair(name):
    key = JWK.generate(kty="RSA", size=2048)
    return key.export_to_pem().decode(), key.export_to_pem(True, None).decode()


def forget_keys(monkeypatch):
    """Empty the service's cache of public keys, which it keeps by the address of each LMS."""
    monkeypatch.setattr(_protocol, "_key_sets", {})


class _Config(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self, **_):
        return self._registration


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return launch_data


class _Request(Request):
    def build_metadata(self, request):
        return {
            "method": request.method,
            "get_data": request.args.to_dict(),
            "form_data": request.form.to_dict(),
            "headers": request.headers,
            "json": request.get_json(silent=True),
        }


class _Gradebook(AssignmentsGradesService):
    find_lineitems = find_lineitem = create_lineitem = None
    update_lineitem = delete_lineitem = get_results = None

    def update_score(self, line_item_id, score):
        # The library drops the fields that it does not know, such as Canvas's.
        self.scores.append(request.get_json() | score | {"lineitem": line_item_id})
        return UpdateScoreStatus.SUCCESS


class Lms(Threaded):
    def __init__(self, tool, host="127.0.0.1"):
        app = Flask("lms")
        app.add_url_rule("/keys", "keys", self._keys)
        app.add_url_rule("/course/<int:number>", "course", self._course)
        app.add_url_rule("/start/<int:number>", "start", lambda number: redirect(self._url(number)))
        app.add_url_rule("/auth", "auth", self._authorise)
        app.add_url_rule("/token", "token", self._token, methods=["POST"])
        app.add_url_rule("/items/<item>/scores", "scores", self._score, methods=["POST"])
        app.add_url_rule("/placed", "placed", self._place, methods=["POST"])
        super().__init__(app)
        self.tool, self.home = tool, self.url.replace("127.0.0.1", host)
        self.scores, self.placed, self.tokens_given, self._visits = [], [], [], []
        self.key, self.keys_given = "lms", 0
        self.failing, self.reason = 0, ""
        """The status and the body with which scores are refused, if they are."""

    def register(self, teacher, client="client-1", **more):
        fields = {
            "issuer": self.home,
            "client_id": client,
            "deployments": "1",
            "login_url": f"{self.home}/auth",
            "token_url": f"{self.url}/token",
            "keys_url": f"{self.url}/keys",
        }
        teacher.open("/instructor/lms").send("/lms", fields | more, client_id="")
        assert teacher.status == 200, teacher.text

    def visit(self, user, role="Learner", **options):
        """The number of a launch that is ready to start."""
        self._visits.append({"user": user, "role": role, "client": "client-1"} | options)
        return len(self._visits) - 1

    def begin(self, user, role="Learner", **options):
        """A person who holds the LMS's signed form, and has not yet sent it."""
        return Person(f"{self.home}/start/{self.visit(user, role, **options)}")

    def launch(self, user, role="Learner", **options):
        return self.begin(user, role, **options).send("/lti/launch")

    def _config(self, client="client-1"):
        public, private = key_pair(self.key)
        registration = (
            Registration()
            .set_iss(self.home)
            .set_client_id(client)
            .set_deployment_id("1")
            .set_oidc_login_url(f"{self.tool}/lti/login")
            .set_launch_url(f"{self.tool}/lti/launch")
            .set_deeplink_launch_url(f"{self.tool}/lti/launch")
            .set_tool_key_set_url(f"{self.tool}/lti/keys")
            .set_platform_public_key(public)
            .set_platform_private_key(private)
        )
        return _Config(registration=registration)

    def _keys(self):
        self.keys_given += 1
        return self._config().get_jwks()

    def _url(self, number):
        visit = self._visits[number]
        login = _Login(None, self._config(visit["client"]))
        login.set_lti_message_hint(hint=str(number))
        return login.initiate_login(visit["user"])

    def _course(self, number):
        return f'<iframe src="{escape(self._url(number))}" width="900" height="900"></iframe>'

    def _authorise(self):
        visit = self._visits[int(request.args["lti_message_hint"])]
        user, launch = visit["user"], _Launch(_Request(request), self._config(visit["client"]))
        email = visit.get("email", f"{user}@example.org")
        launch.set_user_data(f"sub-{user}", [ROLE + visit["role"]], f"User {user}", email)
        launch.set_resource_link_claim("link-1")
        launch.set_launch_context_claim(visit.get("course", "course-1"))
        launch.set_ags(f"{self.url}/items", f"{self.url}/items/{visit.get('item', 1)}?type=7")
        launch.set_extra_claims(visit.get("claims", {}))
        launch.set_id_token_expiration(visit.get("lasts", 300))
        if visit.get("deep"):
            launch.set_dl(f"{self.home}/placed")
        data = launch.lti_launch()
        fields = "".join(
            f'<input type="hidden" name="{name}" value="{escape(data[name])}">'
            for name in ("state", "id_token")
        )
        form = f'<form method="post" action="{escape(data["launch_url"])}">{fields}</form>'
        return form + "<script>document.forms[0].submit()</script>"

    def _token(self):
        client = jwt.decode(request.form["client_assertion"], options={"verify_signature": False})
        self.tokens_given.append(client["sub"])
        return self._config(client["sub"]).get_access_token(request.form.to_dict())

    def _score(self, item):
        if self.failing:
            return self.reason, self.failing
        book = _Gradebook(_Request(request), self._config(), f"{self.url}/items")
        book.scores = self.scores
        return "", book.handle_resp(book.handle_update_score, line_item_id=item).code

    def _place(self):
        self.placed += self._config().validate_deeplinking_resp(request.form.to_dict())
        return "Placed"
