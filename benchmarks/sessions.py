"""Many visitors at once on one server: each uploads their own graph, steps and compares, beside a big sweep.

They are light clients, since browsers on the server's own cores would mostly measure themselves.
"""

import argparse
import asyncio
import random
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

import seedlab
from benchmarks.classroom import wait_header, wait_row
from benchmarks.light_client import LightClient
from benchmarks.server import Running, dashboard
from seedlab.graph.generators import generate

STEPS = 3
PAUSE_SECONDS = 4  # between one visitor's clicks, on average
ETA = "90%"  # so that nobody runs out of rounds
COMPARED_ETA = "30%"
ETA_FIELD = "Target η (eta)"


@dataclass
class Visitor:
    """`spreads` and `verdicts` are what the engine gives for their graph, apart from any server."""

    number: int
    client: LightClient
    edges: bytes
    spreads: list[int]
    verdicts: list[str]
    steps: int = 0

    @classmethod
    def of(cls, server: Running, number: int) -> "Visitor":
        edges = re.sub(rb"(?m)^(\d+) (\d+)$", rb"v%d-\1,v%d-\2" % (number, number), generate("hubs", 300, 4, number))
        campaign = seedlab.start(edges, ETA)
        spreads = [campaign.step().spread for _ in range(2 * STEPS + 1)]
        verdicts = [found["verdict"] for found in seedlab.compare(edges, COMPARED_ETA).differences]
        return cls(number, LightClient(server.address, patience=600), edges, spreads, verdicts)

    def check_own(self) -> None:
        """Every node's name carries its visitor's number, in the text and in the pictures' data alike."""
        assert set(re.findall(rb"\bv(\d+)-(?:\d+\b|own)", self.client.everything())) <= {b"%d" % self.number}
        assert not self.client.faults, self.client.faults

    async def arrive(self) -> None:
        await self.client.open("graph")
        await self.client.until("Upload a graph")
        await self.client.upload({(name := f"v{self.number}-own.csv"): self.edges}, name)
        await self.client.follow("Step through", ETA_FIELD)
        await self.client.enter(ETA_FIELD, ETA, "of η = 270")

    async def step(self, pauses: list[float]) -> list[float]:
        waits = []
        for pause in pauses:
            await asyncio.sleep(pause)
            waits.append(await self.client.click("Next", f"{self.spreads[self.steps]} active of η = 270"))
            self.steps += 1
            assert f"v{self.number}-" in self.client.text()
            self.check_own()
        return waits

    async def prepare(self) -> None:
        await self.client.enter(ETA_FIELD, COMPARED_ETA, "of η = 90")
        await self.client.follow("Compare", "Strategies")
        await self.client.enter("View", "Many realizations", "Run the comparison")

    async def compare(self) -> float:
        def finished() -> bool:
            text = self.client.text()
            return "Cancel" not in text and all(verdict in text for verdict in self.verdicts)

        wait = await self.client.click("Run the comparison", finished)
        self.check_own()
        return wait


async def time_steps(title: str, visitors: list[Visitor], pauses: list[list[float]]) -> None:
    waits = await asyncio.gather(*(visitor.step(own) for visitor, own in zip(visitors, pauses, strict=True)))
    wait_row(title, [wait for own in waits for wait in own])


async def measure(server: Running, visitors: list[Visitor]) -> None:
    dice = random.Random(0)

    def pauses(count: int, longest: float) -> list[list[float]]:
        return [[dice.uniform(0, longest) for _ in range(count)] for _ in visitors]

    for visitor in visitors:
        await visitor.arrive()
    wait_header(f"{len(visitors)} visitors, Next to its answer")
    await time_steps(f"Each about every {PAUSE_SECONDS} s", visitors, pauses(STEPS, 2 * PAUSE_SECONDS))
    await time_steps("All within 1 s", visitors, pauses(1, 1))
    for_sweep = LightClient(server.address)
    await for_sweep.open("experiments?graph=communities-15000&realizations=300&run=1")
    await for_sweep.until("Cancel")
    await time_steps(f"About every {PAUSE_SECONDS} s, beside a big sweep", visitors, pauses(STEPS, 2 * PAUSE_SECONDS))
    await asyncio.gather(*(visitor.prepare() for visitor in visitors))
    waits = await asyncio.gather(*(visitor.compare() for visitor in visitors))
    assert "Cancel" in for_sweep.text(), "The sweep ended too soon to be a load."
    print(f"\nAll compared at once (60 runs each), beside the sweep, in {min(waits):.0f} to {max(waits):.0f} s.")
    print(f"All {len(visitors)} saw the engine's results for their own graph, and nothing of anyone else's.")
    peak = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())[0]
    print(f"The server's peak memory was {int(peak) / 1024:,.0f} MB, without its worker processes.")
    await asyncio.gather(for_sweep.close(), *(visitor.client.close() for visitor in visitors))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sessions", type=int, default=30)
    count = parser.parse_args().sessions
    with tempfile.TemporaryDirectory() as scratch, dashboard(Path(scratch)) as server:
        asyncio.run(measure(server, [Visitor.of(server, number) for number in range(count)]))


if __name__ == "__main__":
    main()
