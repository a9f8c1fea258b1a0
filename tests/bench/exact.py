"""The exact games. The baseline of `prove` is the same search with the offline schedule chosen in hindsight."""

import json

from common import isdcu_with_megabytes, print_hardware, print_header, print_row


def main() -> None:
    print_hardware()
    print_header("solve", "value", "seconds", "MB", "seconds on 1 thread")
    for game in ["least-idle --machines 5", "expire-latest -g 2 --machines 4", "least-idle -g 2 --machines 4"]:
        run, megabytes = isdcu_with_megabytes("solve", "-a", *game.split(), "--json")
        alone, _ = isdcu_with_megabytes("solve", "-a", *game.split(), "--threads", 1)
        value = json.loads(run.stdout)["value"]
        print_row([f"`-a {game}`", value, f"{run.seconds:.1f}", megabytes, f"{alone.seconds:.1f}"])

    print_header("prove", "seconds", "seconds with `--hindsight`")
    for goal in ["5/3 --setting clairvoyant", "7/4 --setting clairvoyant", "7/4", "9/5"]:
        runs = [isdcu_with_megabytes("prove", "--ratio", *goal.split(), *more)[0] for more in ([], ["--hindsight"])]
        print_row([f"`--ratio {goal}`", *(f"{run.seconds:.2f}" for run in runs)])


if __name__ == "__main__":
    main()
