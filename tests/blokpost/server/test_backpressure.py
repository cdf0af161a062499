import asyncio
from functools import partial

from twisted.internet.testing import StringTransport
from twisted.web.http import HTTPChannel, Request

from blokpost.server.backpressure import paced


def test_a_download_waits_while_the_sockets_buffer_is_full():
    transport, channel, sent = StringTransport(), HTTPChannel(), []
    channel.makeConnection(transport)
    request = Request(channel)

    async def handle_reply(_request, message):
        sent.append(message["body"])
        if message["body"] == "second":
            channel.pauseProducing()  # as the transport does

    async def download(scope, receive, send):
        for piece in ("first", "second", "third"):
            await send({"body": piece, "more_body": piece != "third"})

    async def watch():
        serving = asyncio.create_task(paced(download)({}, None, partial(handle_reply, request)))
        await asyncio.sleep(0)
        assert (sent, serving.done()) == (["first", "second"], False)
        channel.resumeProducing()
        await serving

    asyncio.run(watch())
    assert (sent, request.producer) == (["first", "second", "third"], None)
