"""An instructor at a browser, with `dessin-grader review` running."""

import os
import socket
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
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
    options.add_argument("--window-size=1366,768")
    if os.getuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


def console_errors(browser: webdriver.Chrome) -> list[str]:
    """Those since it was last asked."""
    return [entry["message"] for entry in browser.get_log("browser")]


class Sitting:
    """Counts as one action each key, each click and each text that is typed in a field."""

    def __init__(self, folder: Path, downloads: Path) -> None:
        know_localhost()
        self.folder = folder
        self.downloads = downloads.resolve()
        self.browser = open_browser(self.downloads)
        self.actions = 0
        self.start()

    def start(self) -> None:
        self.server = subprocess.Popen(["dessin-grader", "review", self.folder], stdout=subprocess.PIPE, text=True)
        assert self.server.stdout is not None
        self.address = next(line.strip() for line in self.server.stdout if "http://" in line)
        self.open()

    def open(self, place: str = "") -> None:
        self.browser.get(self.address + place)
        self.until(lambda: self.browser.execute_script("return version > 0"))

    def kill(self) -> None:
        self.server.kill()
        self.server.wait()

    def close(self) -> None:
        self.kill()
        self.browser.quit()

    def check_console(self) -> None:
        """A request to a server that was stopped on purpose is no fault of the page."""
        errors = [text for text in console_errors(self.browser) if "net::ERR_" not in text]
        assert not errors, errors

    def ask(self, script: str, *arguments: Any) -> Any:
        return self.browser.execute_script("return " + script, *arguments)

    def until(self, holds: Callable[[], Any]) -> Any:
        return WebDriverWait(self.browser, 120, 0.02, [StaleElementReferenceException]).until(lambda _: holds())

    def settle(self) -> None:
        self.until(lambda: self.ask("waiting === 0 && held === null"))

    def press(self, *keys: str) -> None:
        for key in keys:
            self.actions += 1
            ActionChains(self.browser).send_keys(key).perform()
            self.settle()

    def fill(self, key: str, text: str) -> None:
        self.press(key, text + Keys.ENTER)

    def click(self, selector: str) -> None:
        """With a press as long as a hand's."""
        self.actions += 1
        element = self.until(lambda: self.browser.find_element(By.CSS_SELECTOR, selector))
        self.ask("arguments[0].scrollIntoView({block: 'nearest'})", element)
        ActionChains(self.browser, duration=0).click_and_hold(element).pause(0.12).release().perform()
        self.settle()

    def choose(self, selector: str, value: str) -> None:
        self.actions += 1
        Select(self.browser.find_element(By.CSS_SELECTOR, selector)).select_by_value(value)
        self.settle()

    def texts(self, selector: str) -> list[str]:
        """Of what is in sight."""
        return list(self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].filter((one) => one.offsetParent)"
            ".map((one) => one.matches('input, textarea') ? one.value : one.textContent.trim())", selector))

    def text(self, selector: str) -> str:
        return str(self.until(lambda: self.texts(selector))[0])

    def view(self) -> str:
        return str(self.browser.execute_script("return place().view"))

    def download(self, name: str) -> None:
        self.click(f'a[download="{name}"]')
        self.until((self.downloads / name).exists)
