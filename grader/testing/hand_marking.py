"""Scenes of review.py: parts marked by hand, comments on lines, the gallery, and an added copy."""

from pathlib import Path

from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from sitting import Sitting


def write_remark(sitting: Sitting, text: str, points_off: str) -> None:
    sitting.press("n", text + Keys.ENTER, points_off + Keys.ENTER)


def mark_the_rest(sitting: Sitting, keys: str) -> None:
    """Gives these remarks in turn, and prints how many keys that took for each student."""
    count, start = 0, sitting.actions
    while sitting.ask("isUnmarked(place().subject, handPart().index)"):
        sitting.press(keys[count % len(keys)], "j")
        count += 1
    print("marked:", count, "keys each:", (sitting.actions - start) / count, sitting.text(".parts [aria-pressed=true]"))


def marked_by_hand(sitting: Sitting) -> None:
    """Both parts of the demo class of 48."""
    sitting.press("6")
    print("first:", sitting.text(".title h2"), "|", sitting.text(".answers").splitlines()[-1])
    write_remark(sitting, "Both proofs are right.", "0")
    sitting.press("j")
    sitting.until(lambda: sitting.ask("part('.attachment img')?.naturalWidth > 0"))
    write_remark(sitting, "La récurrence n'a pas de cas de base, 2 fois <b>", "1,5")
    sitting.press("j", "Du coup il manque 2 points" + Keys.ESCAPE)
    print("typed outside a field:", sitting.ask("cellOf(place().subject.id, 'questions')") == "")
    mark_the_rest(sitting, "12")
    sitting.press("l")
    write_remark(sitting, "Clear names.", "")
    sitting.press("j")
    write_remark(sitting, "Indent your loops.", "0.5")
    sitting.until(lambda: sitting.texts(".code .source"))
    sitting.click('.code [data-line="30"]')
    sitting.press("Why not call `put_pixel` here? <i>" + Keys.ENTER)
    print("on a line:", sitting.texts(".note q"))
    sitting.press("j")
    mark_the_rest(sitting, "21")
    sitting.click(".remarks li:nth-child(2) [name=points]")
    sitting.ask("document.activeElement.select()")
    sitting.press("2" + Keys.ENTER)
    print("changed for all:", sorted(set(sitting.texts(".list b"))))
    sitting.kill()
    sitting.start()
    sitting.press("u")
    print("after a restart:", sitting.text("#notice"), sorted(set(sitting.texts(".list b"))))
    write_remark(sitting, "Not meant.", "2")
    sitting.press("u")
    write_remark(sitting, "Meant.", "0")
    assert sitting.texts(".toggle") == ["1", "2", "4"], "the history knows another remark as 3"
    sitting.press("/", Keys.ESCAPE, "7", "n", "j")
    print("projected:", sitting.text("#slide figcaption"), "Sample" in sitting.ask("document.body.innerText + location.hash"))
    sitting.press(Keys.ESCAPE, "4")
    sitting.download("worksheet.csv")
    sitting.download("feedback.zip")


def add_in_form(sitting: Sitting, form: str, files: list[str], time: str) -> None:
    sitting.click(f"{form} summary")
    sitting.browser.find_element(By.CSS_SELECTOR, f"{form} #copy-files").send_keys("\n".join(str(Path(one).resolve()) for one in files))
    sitting.click(f"{form} #copy-time")
    sitting.press(time)
    sitting.click(f"{form} #add-copy")


def added_copy(sitting: Sitting) -> None:
    sitting.open("#students/sample-b")
    add_in_form(sitting, ".copies", ["right.c", "scan.pdf"], "3 mars 2026 12h00")
    sitting.until(lambda: sitting.text(".title .mark") == "18 / 20")
    print("late:", sitting.texts(".told li"), sitting.until(lambda: sitting.text("#tab-answers").endswith("(1)")))
    sitting.press("u")
    sitting.until(lambda: sitting.text(".title .mark") == "0 / 20")
    sitting.press("/", "Sample New")
    add_in_form(sitting, ".copies", ["right.c"], "2026-03-01 12:00")
    sitting.until(lambda: sitting.texts(".list a") == ["Sample New20"])
    assert sitting.text(".title h2") == "Sample New", "the next mark typed is theirs"
