"""Usage: stepping.py REPORT CLASS   Steps through a recorded call on both pages, and prints what is seen."""
import sys
from pathlib import Path

from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from sitting import Sitting

STATE = """const box = document.querySelector(".stepper");
const line = box.querySelector(".current").getBoundingClientRect();
const frame = box.querySelector(".source").getBoundingClientRect();
return [box.querySelector(".current").dataset.line, box.querySelectorAll(".drawn").length,
    [...box.querySelectorAll("dd:last-child code")].map((one) => one.textContent).filter((text) => text.startsWith("x =")).join(),
    line.top >= frame.top && line.top < frame.bottom ? "" : "out of sight", box.querySelector(".note").textContent].filter((one) => one !== "").join(" | ")"""


def step_through(sitting: Sitting) -> None:
    browser = sitting.browser

    def click(name: str) -> None:
        button = browser.find_element(By.CSS_SELECTOR, f".stepper button[name={name}]")
        browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", button)
        ActionChains(browser, duration=0).click_and_hold(button).pause(0.12).release().perform()
        print(f"{name}: {browser.execute_script(STATE)}")

    print(f"opens: {browser.execute_script(STATE)}")
    click("back")
    click("first")
    for name, keys in (("right", Keys.RIGHT * 3), ("end", Keys.END), ("left", Keys.LEFT)):
        ActionChains(browser).send_keys(keys).perform()
        print(f"{name}: {browser.execute_script(STATE)}")
    click("opening")
    sitting.check_console()


if __name__ == "__main__":
    seated = Sitting(Path(sys.argv[2]), Path("downloads"))
    try:
        seated.press("2")
        seated.text(".run summary")
        seated.press("s")
        seated.text(".stepper .count")
        step_through(seated)
        seated.kill()
        seated.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                       {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": True})
        seated.browser.get(Path(sys.argv[1]).resolve().as_uri())
        step_through(seated)
        print("fits a phone:", seated.ask("document.documentElement.scrollWidth <= 360"))
    finally:
        seated.close()
