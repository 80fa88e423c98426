"""Usage: review.py SCENE FOLDER DOWNLOADS   Reviews a class in a browser, and prints what it sees."""

import sys
from pathlib import Path

from hand_marking import added_copy, marked_by_hand
from random_moves import random_moves
from selenium.webdriver.common.keys import Keys
from sitting import Sitting


def done_until_told(sitting: Sitting) -> None:
    while "That was the last" not in sitting.ask("news.notice"):
        sitting.press("d")


def whole_class(sitting: Sitting) -> None:
    """Every shared mistake and every flag of the demo class of 48, then the files to upload."""
    while "draw_v_line:end_excluded" not in sitting.browser.current_url:
        sitting.press("d")
    sitting.until(lambda: len(sitting.texts(".members .marked")) >= len(sitting.texts(".members article")))
    print("pictures:", len(sitting.texts(".example img")))
    sitting.fill("m", "0,9")
    sitting.press("c", '=1, "presque" juste; <b>' + Keys.ESCAPE)
    sitting.click(".members article:last-child button")
    print("group:", sorted({text.split(" · ")[0] for text in sitting.texts(".members header > span")}))
    done_until_told(sitting)
    sitting.press("d")
    print("stays on:", sitting.view())
    sitting.press("2")
    sitting.text(".code .marked")
    print("faulty line in sight:", sitting.ask("isInView(part('.code .marked'))"))
    print("coloured:", bool(sitting.texts(".code .keyword")))
    sitting.fill("m", "11")
    sitting.fill("m", "3")
    print("mistyped:", sitting.text(".title .mark"))
    sitting.kill()
    sitting.start()
    sitting.press("u")
    print("after a restart:", sitting.text("#notice"))
    done_until_told(sitting)
    sitting.press("4")
    print("left to see:", sitting.texts(".left"))
    sitting.download("worksheet.csv")
    sitting.download("feedback.zip")
    print("actions:", sitting.actions)
    sitting.press("/", "sample 10" + Keys.ENTER)
    assert sitting.texts(".title h2, .list a span") == ["Sample 10"] * 2, "a name comes before the numbers in a folder's name"


def owners(sitting: Sitting) -> None:
    """A stray folder is given to its owner, shared, taken away and given back."""
    sitting.open("#students/img-src-x")
    print("as text:", sitting.text(".title h2"), sitting.text(".code .comment"))
    sitting.ask("part('#whose').focus()")
    sitting.press(Keys.DOWN)
    print("asked:", sitting.text("#question"), (sitting.folder / "decisions.csv").exists())
    sitting.click("#confirm")
    sitting.until(lambda: sitting.texts(".title h2, .title .mark") == ["Sample C", "20 / 20"])
    sitting.choose("#partner", "sample-b")
    print("asked:", sitting.text("#question"))
    sitting.click("#confirm")
    sitting.until(lambda: sitting.texts(".together"))
    sitting.click("[name=deadline]")
    sitting.press("2026-03-04 18:00" + Keys.ENTER)
    sitting.fill("m", "15")
    sitting.click("#together")
    sitting.browser.refresh()
    sitting.until(lambda: sitting.ask("version > 0"))
    sitting.fill("m", "16")
    print("told:", sitting.texts(".told li")[2:], sitting.texts(".flags li")[-1])
    sitting.press("4")
    print("column:", sitting.texts("#column td"))
    sitting.open("#students/sample-a")
    sitting.choose("#whose", "sample-b")
    sitting.click("#confirm")
    sitting.until(lambda: sitting.text(".title .mark") == "absent")
    print("left without:", len(sitting.texts("#take_work, #own-work")))
    sitting.click("#own-work")
    sitting.click("#confirm")
    sitting.until(lambda: sitting.text(".title .mark") == "20 / 20")
    sitting.browser.get((sitting.folder / "index.html").resolve().as_uri() + "#students/sample-a")
    print("archive:", sitting.text(".code .literal"), sitting.texts("#undo"))


def mishaps(sitting: Sitting) -> None:
    """Refused numbers, a typo in the file, and a change made there while one types."""
    file = sitting.folder / "decisions.csv"
    sitting.press("m", "9" + Keys.ENTER + "d")
    print("refused:", sitting.text(".refusal a"), sitting.text("#status"), file.exists())
    sitting.fill("m", "+0,25")
    print("signed:", sitting.text(".refusal a").split(". ")[1])
    sitting.fill("m", "0,25")
    sitting.open("#students/sample-a")
    sitting.fill("m", "12")
    good = file.read_text("utf-8")
    file.write_text(good.replace(",12", ",douze"), "utf-8")
    sitting.fill("m", "13")
    print("blocked:", sitting.text("#status"))
    file.write_text(good, "utf-8")
    sitting.fill("m", "13")
    print("typed again:", sitting.text(".title .mark"), ",13" in file.read_text("utf-8"))
    sitting.press("m", "11")
    file.write_text(good.replace(",12", ",14"), "utf-8")
    sitting.until(lambda: sitting.text(".title .mark") == "14 / 20")
    sitting.press(Keys.ENTER)
    print("conflict:", sitting.text(".refusal a"))
    sitting.click(".refusal button")
    print("insisted:", sitting.text(".title .mark"))
    sitting.press("5")
    sitting.until(lambda: len(sitting.texts("#history tr")) == 5)
    sitting.click("#history tr:nth-child(3) button")
    print(sitting.text("#notice"))
    sitting.browser.get(sitting.address + "students/sample-b/report.html")
    print("card:", sitting.text("#f-clamp .points"))
    sitting.open("#students/sample-a")
    file.write_text(good.replace(",12", ",douze"), "utf-8")
    sitting.press("c", "Vu" + Keys.ESCAPE)
    assert sitting.text("#status") == "Not saved"
    file.write_text(good, "utf-8")
    sitting.until(lambda: ",Vu" in file.read_text("utf-8"))


def questions(sitting: Sitting) -> None:
    """Which exercises went worst, what to go over, why this mark, and did these two copy."""
    listed = sitting.ask("[...document.querySelectorAll('.list a')].map((link) => link.hash)")
    sitting.press("3")
    sitting.click("#marks th:nth-child(2) button")
    marks = sitting.ask("[...document.querySelectorAll('#marks .total')].map((cell) => Number(cell.dataset.value))")
    print("sorted:", len(marks) == 11 and marks == sorted(marks))
    rates = [float(mean) / float(most) for mean, most in (text.split(" / ") for text in sitting.texts(".rate"))]
    print("worst first:", rates[0] < rates[-1] and all(a <= b + 0.02 for a, b in zip(rates, rates[1:])))
    sitting.ask("part('.wide').style.maxHeight = '12rem', part('.wide').scrollIntoView(), part('.wide').scrollTop = 999")
    print("headings in view:", sitting.ask("isInView(part('#marks th:nth-child(3)'))") and "print_canvas" in sitting.texts("#marks th")[2])
    print("same mistakes:", sitting.ask("[...document.querySelectorAll('#mistakes a')].map((link) => link.hash)") == listed[:10])
    pair = sitting.text("#similar a")
    sitting.press("7")
    print("pictures:", len(sitting.texts(".gallery img")))
    adds_up, unwritten = True, False
    for number in range(1, 10):
        sitting.press("/", f"S{number}" + Keys.ENTER)
        lost = sum(float(text[1:] or 0) for text in sitting.texts(".faults tbody .lost"))
        adds_up &= sitting.text(".title h2") == f"s{number}" and abs(20 - lost - float(sitting.text(".title .mark").split()[0])) < 0.011
        unwritten |= "to do" in sitting.texts(".faults .faint")
    print("losses add up:", adds_up)
    print("unwritten shown:", unwritten)
    print("pair:", pair)
    sitting.browser.get(sitting.address + "similar-pairs/1.html")
    sitting.ask("panes[1].scrollTop = panes[1].scrollHeight / 2")
    sitting.until(lambda: sitting.ask("panes[0].scrollTop > 500"))
    print("passages level:", sitting.ask("Math.abs(topOf(current, 0) - panes[0].scrollTop - topOf(current, 1) + panes[1].scrollTop) < 2"))


if __name__ == "__main__":
    scenes = {"whole-class": whole_class, "owners": owners, "mishaps": mishaps, "questions": questions, "random-moves": random_moves,
              "by-hand": marked_by_hand, "added-copy": added_copy}
    opened = Sitting(Path(sys.argv[2]), Path(sys.argv[3]))
    try:
        scenes[sys.argv[1]](opened)
        opened.check_console()
    finally:
        opened.close()
