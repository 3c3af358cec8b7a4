import json

import networkx as nx
import pandas as pd

import seedlab

G = nx.karate_club_graph()
top = pd.Series(dict(G.degree)).nlargest(3)  # the index holds the people
print(json.dumps({"seeds": list(seedlab.score(G, seeds=top, probabilities=0.1).seeds)}))
