"""A program's socket. It speaks as a console's does, but shows a token instead of a cookie."""

from operations import threads, wire
from operations.people import throttling, tokens
from operations.railways import resting
from operations.rights.credentials import Credential
from operations.sockets.consumer import ConsoleConsumer
from operations.sockets.room import Dismissed
from operations.state import situations
from operations.state.situations import Situation


def _admit(authorization: str, address: str) -> tuple[int, Credential, Situation]:
    found = tokens.presented(authorization)
    if found is None:
        raise Dismissed(
            wire.CLOSE_SIGNED_OUT if throttling.WRONG_TOKENS.admit(address) else wire.CLOSE_FLOODING
        )
    resting.note_use([found[0]])
    return *found, situations.read(found[0])


class ApiConsumer(ConsoleConsumer):
    def is_welcome(self, headers: dict[str, str]) -> bool:
        return True  # no browser adds a token by itself, so the origin does not matter

    async def admit(self, headers: dict[str, str]) -> tuple[int, Credential, Situation]:
        peer, _ = self.scope.get("client") or ("", 0)
        address = throttling.client_address(peer, headers.get("x-forwarded-for", ""))
        return await threads.reads.run(_admit, headers.get("authorization", ""), address)
