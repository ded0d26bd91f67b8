"""The arithmetic of the benchmark's model of time against ranks, on made-up figures."""

import sys
import unittest
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "benchmark"))
import rank_model as model  # noqa: E402

LEVELS = (1e6, 1e5, 5e3)
WORK = model.Work(LEVELS, hierarchy=2, wavelength=0.4, ordering=0.2, factorization=0.1,
                  kernels=0.05, coarsest_solve=0.01)
ONE = model.Counts(1, LEVELS, 10, model.Calls(0, 100, 50), model.Calls(0, 3, 0))
EIGHT = model.Counts(8, LEVELS, 12, model.Calls(200, 100, 50), model.Calls(40, 3, 0))


def forecast(ranks: int, network: model.Network = model.Network()) -> model.Prediction:
    return model.predict(WORK, model.extrapolated([ONE, EIGHT], ranks, is_weak=False), network)


class Geometry(unittest.TestCase):
    def test_blocks_are_nearly_cubes(self):
        self.assertEqual([model.blocks(ranks) for ranks in (1, 7, 16, 4096)],
                         [(1, 1, 1), (1, 1, 7), (2, 2, 4), (16, 16, 16)])

    def test_only_shared_faces_are_surface(self):
        for ranks, rows in [(1, 0), (2, 100 ** 2), (8, 3 * 50 ** 2), (64, 6 * 25 ** 2)]:
            self.assertAlmostEqual(model.surface(1e6, ranks), rows)

    def test_coarse_levels_halve_their_ranks(self):
        self.assertEqual(model.holders(LEVELS, 4096), [4096, 32, 2])

    def test_refining_adds_levels_above_the_same_coarsest(self):
        self.assertEqual([round(rows) for rows in model.refined(LEVELS, 1)], list(LEVELS))
        self.assertEqual([round(rows) for rows in model.refined(LEVELS, 20)], [2e7, 2e6, 1e5, 5e3])


class Time(unittest.TestCase):
    def test_one_rank_takes_what_was_measured(self):
        self.assertAlmostEqual(forecast(1).seconds, 2.7 + 10 * 0.06)

    def test_counted_ranks_keep_their_counts(self):
        self.assertEqual(model.extrapolated([ONE, EIGHT], 8, is_weak=False), EIGHT)

    def test_the_hierarchy_divides_but_not_the_coarsest_level(self):
        self.assertAlmostEqual(forecast(8).setup["hierarchy"], 2 / 8)
        self.assertEqual(forecast(4096).setup["ordering"], 0.2)
        self.assertEqual(forecast(4096).setup["factorization"], forecast(8).setup["factorization"])

    def test_reductions_go_with_the_stages_and_all_to_all_with_the_ranks(self):
        setup = forecast(4096, model.Network(latency=1, stage_latency=10)).setup
        self.assertEqual((setup["reductions"], setup["all-to-all"]), (100 * 12 * 10, 50 * 4095))

    def test_messages_pay_latency_and_bandwidth(self):
        instant = model.Network(0, float("inf"), 0)
        self.assertEqual(forecast(8, replace(instant, latency=1)).solve["messages"], 12 * 40)
        sent = model.VALUE_BYTES * model.values_per_iteration(LEVELS, 8)
        self.assertAlmostEqual(
            forecast(8, replace(instant, bytes_per_second=sent)).solve["messages"], 12)
