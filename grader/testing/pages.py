"""Usage: pages.py PAGE...   Hands pages to two HTML validators and to a browser, and prints each fault."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import html5lib
from selenium import webdriver
from sitting import console_errors, know_localhost, open_browser

# The browser's own reading of the head: a stray tag would end it early, and void the policy.
INSPECTION = """return [
    document.compatMode !== "CSS1Compat" && "quirks mode",
    !document.head.querySelector('[http-equiv="Content-Security-Policy"]') && "no security policy",
    !document.head.querySelector("title")?.text && "no title",
].filter(Boolean)"""


def markup_faults(page: Path) -> Iterator[str]:
    parser = html5lib.HTMLParser()
    parser.parse(page.read_text("utf-8"))
    yield from (f"line {place[0]}: {code} {values}" for place, code, values in parser.errors)
    # Scripts fill the empty elements, and Tidy is older than some attributes.
    tidy = ["tidy", "-quiet", "-errors", "--drop-empty-elements", "no", "--warn-proprietary-attributes", "no",
            "--custom-tags", "inline", str(page)]
    said = subprocess.run(tidy, capture_output=True, text=True, check=False).stderr.splitlines()
    yield from (line for line in said if "Info:" not in line)


def browser_faults(browser: webdriver.Chrome, page: Path) -> Iterator[str]:
    browser.get(page.resolve().as_uri())
    yield from browser.execute_script(INSPECTION)
    yield from console_errors(browser)


if __name__ == "__main__":
    know_localhost()
    opened = open_browser(Path("downloads").resolve())
    try:
        for name in sys.argv[1:]:
            for fault in (*markup_faults(Path(name)), *browser_faults(opened, Path(name))):
                print(f"{name}: {fault}")
    finally:
        opened.quit()
