"""Usage: review_bench.py FOLDER   Times decisions in a browser, from the key to the new mark."""

import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "grader/testing"))
from selenium.webdriver.common.keys import Keys  # noqa: E402
from sitting import Sitting  # noqa: E402


def time_decisions(sitting: Sitting, title: str, shown: str, values: list[str]) -> None:
    """One follows another at once, so that the files of the last are still being written."""
    seconds = []
    for value in values:
        sitting.press("m", value)
        start = time.perf_counter()
        sitting.press(Keys.ENTER)
        sitting.until(lambda: sitting.text(shown).startswith(value + " /"))
        seconds.append(time.perf_counter() - start)
        sitting.press("j")
    start = time.perf_counter()
    sitting.until(lambda: not sitting.browser.execute_script("return ask('state').then((reply) => reply.writing)"))
    print(f"| {title} | {statistics.median(seconds):.2f} s | {max(seconds):.2f} s | {time.perf_counter() - start:.1f} s |")


if __name__ == "__main__":
    opened = Sitting(Path(sys.argv[1]), Path("downloads"))
    try:
        print("| Decision | New mark shown, median | Slowest | Files written after the last |\n|---|---|---|---|")
        time_decisions(opened, "On a mistake", ".members header > span", [f"0.{n}" for n in range(11, 32) if n % 10])
        opened.press("2")
        time_decisions(opened, "On a student", ".title .mark", [str(n) for n in range(20)])
    finally:
        opened.close()
