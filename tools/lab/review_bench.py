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
    print_row(sitting, title, seconds)


def print_row(sitting: Sitting, title: str, seconds: list[float]) -> None:
    start = time.perf_counter()
    sitting.until(lambda: not sitting.browser.execute_script("return ask('state').then((reply) => reply.writing)"))
    print(f"| {title} | {statistics.median(seconds):.2f} s | {max(seconds):.2f} s | {time.perf_counter() - start:.1f} s |")


def time_remarks(sitting: Sitting) -> None:
    """The time includes the 0.2 s for which a lone key waits, in case it starts a sentence."""
    sitting.press("6", "n", "A remark" + Keys.ENTER, "1" + Keys.ENTER)
    for title, keys in (("A remark's key alone", "1"), ("A remark's key, then `j`", "1j")):
        seconds = []
        for _ in range(20):
            sitting.press("d")
            marked = sitting.ask("document.querySelectorAll('.list .settled').length")
            start = time.perf_counter()
            sitting.press(keys)
            sitting.until(lambda: sitting.ask("document.querySelectorAll('.list .settled').length") > marked)
            seconds.append(time.perf_counter() - start)
        print_row(sitting, title, seconds)


if __name__ == "__main__":
    opened = Sitting(Path(sys.argv[1]), Path("downloads"))
    loaded = opened.ask("performance.getEntriesByType('navigation')[0].duration")
    try:
        print(f"The page opens in {loaded / 1000:.2f} s.")
        print("| Decision | New mark shown, median | Slowest | Files written after the last |\n|---|---|---|---|")
        time_decisions(opened, "On a mistake", ".members header > span", [f"0.{n}" for n in range(11, 32) if n % 10])
        time_remarks(opened)
        opened.press("/", Keys.ESCAPE)
        time_decisions(opened, "On a student", ".title .mark", [str(n) for n in range(20)])
    finally:
        opened.close()
