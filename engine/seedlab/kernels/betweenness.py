"""Shortest paths through each node (Brandes, 2001)."""

from seedlab.kernels.jit import bare_kernel
from seedlab.runtime.arrays import Array


@bare_kernel
def add_dependencies(
    starts: Array, targets: Array, sources: Array, work: tuple[Array, Array, Array, Array], totals: Array
) -> None:
    """Adds to each node's total its share of the shortest paths from `sources`.

    `work` is (queue, hops, paths, shares), one entry a node. The hops are -1, and are left so.
    """
    queue, hops, paths, shares = work
    for source in sources:
        queue[0], hops[source], paths[source], head, tail = source, 0, 1.0, 0, 1
        while head < tail:
            node = queue[head]
            head += 1
            for other in targets[starts[node] : starts[node + 1]]:
                if hops[other] < 0:
                    queue[tail], hops[other], paths[other] = other, hops[node] + 1, 0.0
                    tail += 1
                if hops[other] == hops[node] + 1:
                    paths[other] = min(paths[other] + paths[node], 1e300)  # a long lattice would overflow
        for at in range(tail - 1, 0, -1):
            node, share = queue[at], 0.0
            for other in targets[starts[node] : starts[node + 1]]:
                if hops[other] == hops[node] + 1:
                    share += shares[other]
            totals[node] += paths[node] * share
            shares[node] = share + 1 / paths[node]
        for at in range(tail):
            hops[queue[at]] = -1
