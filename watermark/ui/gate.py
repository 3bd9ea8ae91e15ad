"""Keep requests small, and away from the parts of Gradio that this app has no use for."""

from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Gradio's other routes store uploads, save a session to disk, serve files and fetch URLs.
_OPEN_ROUTES = frozenset(
    "app_id call cancel heartbeat info login_check openapi.json queue reset startup-events user".split()
)


class Gate:
    def __init__(self, app: ASGIApp, max_body_bytes: int) -> None:
        self._app = app
        self._max_body_bytes = max_body_bytes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        _, is_api, route = scope.get("path", "").partition("/gradio_api/")
        if is_api and route.partition("/")[0] not in _OPEN_ROUTES:
            await PlainTextResponse("This app has no such route.", 404)(scope, receive, send)
        else:
            await self._app(scope, self._bounded(receive), send)

    def _bounded(self, receive: Receive) -> Receive:
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > self._max_body_bytes:
                raise HTTPException(413, "The request is far over this server's limit. Send a shorter text.")
            return message

        return receive_within_limit
