"""The fault run's proxy does break what passes through it."""

import asyncio
from contextlib import asynccontextmanager, closing, suppress

import pytest

from benchmarks.faults.proxy import Proxy
from tests.support.processes import LOOPBACK


async def echo(reader, writer):
    with closing(writer), suppress(ConnectionError):
        while line := await reader.readline():
            writer.write(line)


@asynccontextmanager
async def proxied_echo():
    async with (
        await asyncio.start_server(echo, LOOPBACK, 0) as server,
        Proxy(server.sockets[0].getsockname()[1]).serving() as proxy,
    ):
        reader, writer = await asyncio.open_connection(LOOPBACK, proxy.port)
        with closing(writer):
            writer.write(b"first\n")
            assert await reader.readline() == b"first\n"
            yield proxy, reader, writer


def test_what_is_sent_during_a_stall_arrives_only_after_it():
    async def stall():
        async with proxied_echo() as (proxy, reader, writer):
            with proxy.stalled(), pytest.raises(TimeoutError):
                writer.write(b"late\n")
                await asyncio.wait_for(reader.readline(), 0.1)
            return await reader.readline()

    assert asyncio.run(stall()) == b"late\n"


def test_a_cut_ends_the_connection():
    async def cut():
        async with proxied_echo() as (proxy, reader, _):
            proxy.cut()
            return await reader.read()

    assert asyncio.run(cut()) == b""
