"""What becomes of each row: the figures of its worst reading, and its status."""

import numpy as np
import pandas as pd

from ..life.scenario import Scenario
from .batches import NO_FIGURES
from .joining import beside
from .pressures import peak_pressure, steady_pressure
from .sizing import Allowance, is_through

FAILS, UNASSESSED, ASSESSED = STATUSES = "fails now", "not assessed", "assessed"


def of_readings(
    scenario: Scenario, cases: pd.DataFrame, whole: pd.DataFrame, leader: pd.Series, figures: pd.DataFrame
) -> pd.DataFrame:
    """`whole` has the joined flaws and `figures` their results. `leader` leads from the sound `cases` to those."""
    leaders = leader.reindex(cases.index, fill_value=-1)
    found = whole.reindex(leaders).set_axis(cases.index).where(leaders >= 0, cases[list(whole)], axis=0)
    for name, none in NO_FIGURES.items():
        found[name] = figures[name].reindex(leaders, fill_value=none).to_numpy()
    found["through"] = (leaders >= 0) & is_through(found.a, found.wall)
    fails = found.through | found.at_once | (found.factor <= 1)
    steady = steady_pressure(scenario) / (peak_pressure(scenario) or 1.0)  # the share that the factor is not on
    return found.assign(
        place=cases.place,
        leader=leaders,
        members=leaders.map(leader.value_counts()).fillna(1),
        status=np.select([fails, (leaders < 0) | (found.problem != "")], [FAILS, UNASSESSED], ASSESSED),
        safety_factor=(steady + (1 - steady) * found.factor).where(found.factor != 0, 0.0),
    )


def in_rank(found: pd.DataFrame) -> pd.DataFrame:
    life = np.where(found.status == FAILS, 0.0, found[["to_leak", "cycles", "soonest"]].min(axis=1))
    keys = found.leader, found.safety_factor.fillna(0), np.nan_to_num(life, posinf=np.inf)
    return found.iloc[np.lexsort((*keys, found.status.map(STATUSES.index)))]


def worst_readings(found: pd.DataFrame) -> pd.DataFrame:
    """One for each row. A less likely reading that the scenario does not suit is only `untried`."""
    untried = found.place.duplicated() & (found.status == UNASSESSED)
    worst, places = in_rank(found[~untried]).drop_duplicates("place").sort_index(), found.groupby("place")
    return worst.assign(
        readings=worst.place.map(places.size()),
        least_factor=worst.place.map(places.safety_factor.min()),
        untried=worst.place.map(found[untried].groupby("place").problem.first()),
    )


def with_neighbours(worst: pd.DataFrame, sound: pd.DataFrame, gap: Allowance | None) -> pd.DataFrame:
    """Flaws of another side or orientation are not joined. Two that meet in the wall have gone through it."""
    own = sound[sound.index.isin(worst.index)]
    near = beside(own, gap or Allowance()).reindex(worst.index)
    together = (own.a / own.wall).reindex(worst.index) + near.opposite
    met = worst.leader.isin(worst.leader[is_through(together, 1.0)]) & ~worst.through
    worst = worst.assign(together=together, crossed=near.crossed.eq(True), through=worst.through | met)
    for name, none in (NO_FIGURES | {"safety_factor": np.nan, "least_factor": np.nan, "status": FAILS}).items():
        worst[name] = worst[name].mask(met, none)
    return worst
