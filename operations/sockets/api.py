"""A program's socket. It speaks as a console's does, but shows a token instead of a cookie."""

from operations import resting, standing, threads, throttling, wire
from operations.credentials import Credential
from operations.people import tokens
from operations.sockets.consumer import ConsoleConsumer
from operations.sockets.room import Dismissed
from operations.standing import Standing


def _admit(authorization: str, address: str) -> tuple[int, Credential, Standing]:
    found = tokens.presented(authorization)
    if found is None:
        raise Dismissed(
            wire.CLOSE_SIGNED_OUT if throttling.WRONG_TOKENS.admit(address) else wire.CLOSE_FLOODING
        )
    resting.note_use([found[0]])
    return *found, standing.read(found[0])


class ApiConsumer(ConsoleConsumer):
    def is_welcome(self, headers: dict[str, str]) -> bool:
        return True  # no browser adds a token by itself, so the origin does not matter

    async def admit(self, headers: dict[str, str]) -> tuple[int, Credential, Standing]:
        peer, _ = self.scope.get("client") or ("", 0)
        address = throttling.client_address(peer, headers.get("x-forwarded-for", ""))
        return await threads.reads.run(_admit, headers.get("authorization", ""), address)
