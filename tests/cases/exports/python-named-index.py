import json

import pandas as pd

import seedlab

people = pd.DataFrame({"id": range(12), "rank": [(5 * n + 3) % 12 for n in range(12)], "fee": range(100, 112)})
ties = [(n, (n + 1) % 12) for n in range(12)]
print(json.dumps({"cost": seedlab.score(ties, people=people.set_index("id"), seeds=[0], cost="fee").cost}))
