"""The asynchronous model and the synchronizer, from the command line."""

import pytest


def test_the_synchronizer_leaves_the_barriers_figures_and_logs(cli):
    barrier = cli("color petersen --out barrier --json").json
    lossy = cli("color petersen --synchronizer --loss 0.3 --duplicate 0.1 --out lossy --json").json
    for figure in ("colors", "rounds", "messages", "bits", "phases"):
        assert lossy[figure] == barrier[figure]
    assert lossy["network"]["messages"] > lossy["messages"] and lossy["network"]["lost"]
    assert cli("logs lossy --json").lines == cli("logs barrier --json").lines


@pytest.mark.parametrize("options", ["--distance 2", "-a edge"])
def test_a_coloring_that_would_crawl_stops_early(cli, options):
    reply = cli(f"color karate {options} --synchronizer --max-delay 1 --time-limit 100", code=1)
    assert "would crawl" in reply.err
