"""Estimates the time that a quick run of the notebooks has left."""

import time

# What the longer notebooks cost in the quick profile, if the others cost 1.
COSTS = {"06": 2, "07": 3, "08": 3, "09": 6, "10": 3, "13": 2}
COSTS.update({"14": 5, "15": 2, "17": 4, "18": 3, "19": 2})
COSTS.update({"20": 2, "21": 3, "22": 3})


def cost(path):
    return COSTS.get(path.stem[:2], 1)


class Estimate:
    """Takes this machine's speed from the notebooks that have finished."""

    def __init__(self, notebooks, jobs, clock=time.monotonic):
        self.waiting = set(notebooks)
        self.jobs = jobs
        self.clock = clock
        self.start = clock()
        self.seconds_done = 0
        self.cost_done = 0

    def finished(self, path, seconds):
        self.waiting.discard(path)
        self.seconds_done += seconds
        self.cost_done += cost(path)

    def text(self):
        if not (self.cost_done and self.waiting):
            return ""
        rest = sum(map(cost, self.waiting)) * self.seconds_done / self.cost_done
        left = (self.seconds_done + rest) / self.jobs - (self.clock() - self.start)
        minutes = round(left / 60)
        return f"about {minutes} min left" if minutes > 0 else "under a minute left"
