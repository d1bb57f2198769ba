"""`python -m engine` and `financial-gap`. Little is imported here, to be quick to the signals."""

import gc
import signal
import sys


def run(program: str | None = None) -> int:
    # A request to stop waits for the imports: inside one it would end in a traceback.
    asked: list[int] = []
    stopping = [
        number
        for number in signal.Signals
        if number.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
        and signal.getsignal(number) != signal.SIG_IGN
    ]
    for number in stopping:
        signal.signal(number, lambda number, _: asked.append(number))
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, stopping)  # start.py holds them until here

    from pathlib import Path

    # In a checkout, both packages come from it, whatever is installed.
    if (sources := Path(__file__).parents[1] / "io").joinpath("engine_io").is_dir():
        sys.path.insert(0, str(sources))
    gc.disable()  # the imports leave nothing to collect, now or later
    try:
        from engine_io.cli.process import as_a_process
    except (ImportError, MemoryError) as error:
        cause = str(error).strip().rpartition("\n")[2] or "there is not enough memory"
        print(f"Error: the program cannot be loaded: {cause}", file=sys.stderr)
        return 2
    gc.freeze()
    gc.enable()
    return as_a_process(program or Path(sys.argv[0]).stem, stopping, asked)


if __name__ == "__main__":
    sys.exit(run("python -m engine"))
