import json

import pyarrow as pa

import seedlab

ids = [10**18 + 7919 * n + 1 for n in range(12)]
table = pa.table({"source": [*ids, ids[0]], "target": pa.array([*ids[1:], ids[0], None], pa.int64())})
print(json.dumps({"nodes": seedlab.load(table).node_count}))
