"""Usage: review.py SCENE FOLDER DOWNLOADS   Reviews a class in a browser, and prints what it sees."""

import sys
from pathlib import Path

from selenium.webdriver.common.keys import Keys
from sitting import Sitting


def whole_class(sitting: Sitting) -> None:
    """Every shared mistake and every flag of the demo class of 48, then the files to upload."""
    while "draw_v_line:end_excluded" not in sitting.browser.current_url:
        sitting.press("d")
    sitting.until(lambda: len(sitting.texts(".members .marked")) >= len(sitting.texts(".members article")))
    print("pictures:", len(sitting.texts(".example img")))
    sitting.fill("m", "0,9")
    sitting.fill("c", '=1, "presque" juste; <b>')
    sitting.click(".members article:last-child button")
    print("group:", sorted({text.split(" · ")[0] for text in sitting.texts(".members header > span")}))
    while sitting.view() == "mistakes":
        sitting.press("d")
    sitting.text(".code .marked")
    print("faulty line in sight:", sitting.browser.execute_script(
        "const {top, bottom} = part('.code .marked').getBoundingClientRect(); return top > 100 && bottom < innerHeight"))
    print("coloured:", bool(sitting.texts(".code .keyword")))
    sitting.fill("m", "11")
    sitting.fill("m", "3")
    print("mistyped:", sitting.text(".title .mark"))
    sitting.kill()
    sitting.start()
    sitting.press("u")
    print("undone after a restart:", sitting.text(".title .mark"))
    while sitting.view() == "students":
        sitting.press("d")
    print("left to see:", sitting.texts(".left"))
    sitting.download("worksheet.csv")
    sitting.download("feedback.zip")
    print("actions:", sitting.actions)


def mishaps(sitting: Sitting) -> None:
    """A stray folder, a wrong number, a reload, a second tab and a spreadsheet."""
    browser = sitting.browser
    sitting.open("#students/img-src-x")
    print("as text:", sitting.text(".title h2"), sitting.text(".code .comment"))
    sitting.choose("#whose", "sample-c")
    sitting.until(lambda: "img-src-x" not in browser.execute_script("return state.students.map((one) => one.id)"))
    sitting.open("#students/sample-c")
    print("given:", sitting.text(".title .mark"))
    sitting.fill("m", "25")
    print("refused:", sitting.text("#refusal span"))
    sitting.press("m", "12" + Keys.ENTER, "c", "half a sent")
    browser.refresh()
    sitting.until(lambda: sitting.texts("[name=comment]") == ["half a sent"])
    first = browser.current_window_handle
    sitting.press("m", "13")
    file = sitting.folder / "decisions.csv"
    file.write_text(file.read_text("utf-8").replace(",12,", ",14,"), "utf-8")
    sitting.until(lambda: sitting.text(".title .mark") == "14 / 20")
    sitting.press(Keys.ENTER)
    print("conflict:", sitting.text("#refusal span"), sitting.text("[name=mark]"))
    browser.switch_to.new_window("tab")
    sitting.open("#students/sample-b")
    sitting.fill("m", "7")
    browser.switch_to.window(first)
    sitting.press("u", "4")
    print("column:", sitting.texts("#column td"))
    browser.get((sitting.folder / "index.html").resolve().as_uri() + "#students/sample-b")
    print("archive:", sitting.text(".code .literal"), sitting.texts("#undo"))


if __name__ == "__main__":
    opened = Sitting(Path(sys.argv[2]), Path(sys.argv[3]))
    try:
        {"whole-class": whole_class, "mishaps": mishaps}[sys.argv[1]](opened)
    finally:
        opened.close()
