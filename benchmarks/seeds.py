"""How many seeds the strategies need on NetHEPT at 10%, and under mixed probabilities."""

import json
from pathlib import Path

import seedlab
from benchmarks.common import FILES, data_parser, measure_command, print_header, print_row, public_graph
from seedlab.experiments.summary import differences


def extension_against_asti(folder: Path, realizations: int) -> None:
    print_header("setting", "`asti`", "`asti-plus`", "paired difference", "as a share")
    for model, batch in (("ic", 1), ("lt", 1), ("ic", 8)):
        graph = public_graph(folder, "NetHEPT")
        series = seedlab.compare(
            graph, "10%", strategies="asti,asti-plus", model=model, batch=batch, realizations=realizations
        ).series()
        (found,) = differences(series)
        print_row(
            model.upper() + f", b = {batch}" * (batch > 1),
            *(one.mean("seed_count").text(2) for one in series),
            found.seeds.text(2),
            f"{found.share:+.2%}",
        )


def mixed_probabilities(folder: Path, realizations: int) -> None:
    print_header("setting", "`asti` seeds", "seconds", "`asti-plus` seeds", "seconds")
    cases: list[tuple[str, str | float, str, str]] = [
        ("NetHEPT", "trivalency", "ic", "10%"),
        ("Congress", "file", "ic", "20%"),
        ("Congress", "file", "lt", "20%"),
        ("Epinions", 0.1, "ic", "14%"),  # just past the one giant cascade
    ]
    for name, probabilities, model, eta in cases:
        graph = public_graph(folder, name, probabilities, rescale=model == "lt")
        series = seedlab.compare(
            graph, eta, strategies="asti,asti-plus", model=model, realizations=realizations
        ).series()
        figures = [(f"{one.mean('seed_count').value:,.1f}", f"{one.mean('seconds').value:.3g}") for one in series]
        print_row(f"{name}, {probabilities}, {model.upper()}, {eta}", *figures[0], *figures[1])
    # Here asti would sample afresh for some 5,500 rounds.
    arguments = ["run", folder / FILES["Epinions"], "--probabilities", 0.1, "--eta", "20%", "--strategy", "asti-plus"]
    done = measure_command([*arguments, "--json"])
    run = json.loads(done.output)
    setting = f"Epinions, 0.1, IC, 20% (one realization; peak {done.megabytes:,.0f} MB)"
    print_row(setting, "not run", "", f"{len(run['seeds']):,}", f"{run['seconds']:.3g}")


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--mixed", action="store_true", help="trivalency, measured and constant probabilities")
    parser.add_argument("--realizations", type=int, help="default: 200, or 3 with --mixed")
    options = parser.parse_args()
    if options.mixed:
        mixed_probabilities(options.data, options.realizations or 3)
    else:
        extension_against_asti(options.data, options.realizations or 200)


if __name__ == "__main__":
    main()
