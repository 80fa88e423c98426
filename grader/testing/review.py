"""Usage: review.py PAGE DOWNLOADS   Reviews a class page with the keyboard, and prints what it sees."""

import os
import socket
import sys
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.wait import WebDriverWait


def know_localhost() -> None:
    """Selenium reaches its driver by that name, which a minimal system without /etc/hosts lacks."""
    resolve = socket.getaddrinfo

    def with_loopback(host: str, *rest: Any, **options: Any) -> Any:
        return resolve("127.0.0.1" if host == "localhost" else host, *rest, **options)

    socket.getaddrinfo = with_loopback


def open_browser(downloads: Path) -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    for flag in ("--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update"):
        options.add_argument(flag)
    options.add_argument("--remote-debugging-pipe")
    if os.getuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


def warns_before_leaving(browser: webdriver.Chrome) -> bool:
    """The driver dismisses the real dialog by itself, so the page is asked directly."""
    return bool(browser.execute_script("return !dispatchEvent(new Event('beforeunload', {cancelable: true}))"))


def frame_shows(browser: webdriver.Chrome, frame: str, text: str) -> bool:
    browser.switch_to.frame(browser.find_element(By.ID, frame))
    shown = WebDriverWait(browser, 120).until(lambda _: text in browser.page_source)
    browser.switch_to.default_content()
    return bool(shown)


def review(browser: webdriver.Chrome, page: Path, downloads: Path) -> None:
    def field(name: str) -> WebElement:
        return browser.find_element(By.NAME, name)

    browser.get(page.as_uri())
    print("listed:", ", ".join(option.text for option in browser.find_elements(By.CSS_SELECTOR, "#who option")))
    print("code shown:", frame_shows(browser, "code", "x * 0 + 300"))
    print("report shown:", frame_shows(browser, "report", "Sample B"))
    field("mark").send_keys("12,5")
    print("warns before leaving:", warns_before_leaving(browser))
    browser.refresh()
    print("kept after a reload:", field("mark").get_attribute("value"))
    field("mark").send_keys(Keys.ENTER, "25", Keys.CONTROL, "s")
    print("refuses 25:", warns_before_leaving(browser))
    field("mark").send_keys(Keys.BACKSPACE, Keys.BACKSPACE, Keys.TAB, "2")
    field("comment").send_keys('=1, "très" bien;', Keys.ENTER, "<b>", Keys.CONTROL, "s")
    WebDriverWait(browser, 120).until(lambda _: (downloads / "decisions.csv").exists())
    print("warns once saved:", warns_before_leaving(browser))


if __name__ == "__main__":
    know_localhost()
    folder = Path(sys.argv[2]).resolve()
    with open_browser(folder) as chromium:
        review(chromium, Path(sys.argv[1]).resolve(), folder)
