"""A person's moves at random, held to a model of the decisions. Students `a` to `f` have work that gets 20."""

import csv
import io
import os
import random
import sys

from selenium.webdriver.common.keys import Keys
from sitting import Sitting

STUDENTS = "abcdef"
FIELDS = ("mark", "bonus", "comment")
# Each is full of letters that are also keys of the page.
SENTENCES = ("du bon travail, un peu rude", "une erreur de plus", "revu du début", "under 2 hours")
Cells = dict[tuple[str, str], str]


class Model:
    def __init__(self) -> None:
        self.cells: Cells = {}
        self.done: list[Cells] = []
        self.undone: list[Cells] = []

    def become(self, cells: Cells) -> None:
        cells = {cell: text for cell, text in cells.items() if text}
        if cells != self.cells:
            self.done.append(self.cells)
            self.undone.clear()
            self.cells = cells

    def retrace(self, source: list[Cells], target: list[Cells]) -> None:
        if source:
            target.append(self.cells)
            self.cells = source.pop()

    def mark(self, student: str) -> str:
        return self.cells.get((student, "mark")) or str(20 + int(self.cells.get((student, "bonus"), "0")))


def read_rows(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(text.lstrip("\ufeff"))))


class Person:
    def __init__(self, sitting: Sitting, seed: int) -> None:
        self.sitting = sitting
        self.random = random.Random(seed)
        self.model = Model()
        self.file = sitting.folder / "decisions.csv"
        self.seen: object = None

    def saved_text(self) -> str:
        return self.file.read_text("utf-8") if self.file.exists() else "student,mark\n"

    def here(self) -> str:
        return self.sitting.text(".title h2")

    def decide(self, student: str, field: str, text: str) -> None:
        self.model.become({**self.model.cells, (student, field): text})

    def click_another(self) -> None:
        other = self.random.choice(STUDENTS)
        self.sitting.click(f'.list a[href="#students/{other}"]')
        self.sitting.until(lambda: self.here() == other)

    def give_mark(self) -> None:
        student, mark = self.here(), str(self.random.randint(1, 20))
        self.sitting.press("m", mark)
        self.random.choice((self.click_another, lambda: self.sitting.press(Keys.ENTER)))()
        self.decide(student, "mark", mark)

    def give_bonus(self) -> None:
        bonus = str(self.random.randint(-5, -1))
        self.sitting.click("[name=bonus]")
        self.sitting.press(Keys.END + Keys.BACKSPACE * 2 + bonus + Keys.ENTER)
        self.decide(self.here(), "bonus", bonus)

    def clear_mark(self) -> None:
        self.sitting.press("m", Keys.BACKSPACE + Keys.ENTER)
        self.decide(self.here(), "mark", "")

    def drop_half_a_number(self) -> None:
        self.sitting.press("m", "1" + Keys.ESCAPE)

    def type_a_wrong_mark(self) -> None:
        student = self.here()
        self.sitting.press("m", "21" + Keys.ENTER + "d")
        self.sitting.until(lambda: self.here() == student and self.sitting.text("#status") == "Not saved")
        self.sitting.press("m", Keys.ESCAPE)

    def comment(self) -> None:
        student = self.here()
        before = self.model.cells.get((student, "comment"), "")
        added = (" " if before else "") + "\n".join(self.random.sample(SENTENCES, 2))
        self.sitting.press("c", added.replace("\n", Keys.ENTER))
        self.random.choice((self.click_another, self.reload, lambda: self.sitting.press(Keys.ESCAPE)))()
        self.decide(student, "comment", before + added)

    def type_into_nothing(self) -> None:
        self.sitting.press(self.random.choice(SENTENCES) + Keys.ENTER + "du" + Keys.ESCAPE)

    def use_arrows(self) -> None:
        self.sitting.ask("part('#whose').focus()")
        self.sitting.press(Keys.DOWN + Keys.DOWN + Keys.UP + Keys.ESCAPE + Keys.DOWN)

    def step(self) -> None:
        self.sitting.press(self.random.choice("jkd"))

    def undo(self) -> None:
        self.sitting.press("u") if self.random.random() < 0.7 or not self.model.done else self.sitting.click("#undo")
        self.model.retrace(self.model.done, self.model.undone)

    def redo(self) -> None:
        self.sitting.press("r")
        self.model.retrace(self.model.undone, self.model.done)

    def reload(self) -> None:
        self.sitting.browser.refresh()
        self.sitting.until(lambda: self.sitting.ask("version > 0"))
        self.list_everyone()

    def list_everyone(self) -> None:
        if self.sitting.ask("part('#only-flagged').checked"):
            self.sitting.click("#only-flagged")

    def change_tab(self) -> None:
        browser = self.sitting.browser
        others = [tab for tab in browser.window_handles if tab != browser.current_window_handle]
        browser.switch_to.window(others[0]) if others else browser.switch_to.new_window("tab")
        if not others:
            self.sitting.open("#students")
            self.list_everyone()

    def save_by_hand(self, text: str, cells: Cells) -> None:
        draft = self.file.with_name("draft")
        draft.write_text(text, "utf-8")
        os.replace(draft, self.file)
        self.model.become(cells)

    def edit_by_hand(self) -> None:
        cells = {**self.model.cells, (self.random.choice(STUDENTS), "mark"): str(self.random.randint(1, 20))}
        text = io.StringIO()
        csv.writer(text).writerows([("student", *FIELDS), *((one, *(cells.get((one, field), "") for field in FIELDS)) for one in STUDENTS)])
        self.save_by_hand(text.getvalue(), cells)

    def save_an_older_copy(self) -> None:
        """What the page had decided since is offered back."""
        if self.sitting.texts("#accept"):
            self.sitting.click("#accept")
        older = (self.saved_text(), self.model.cells)
        self.give_mark()
        self.check()
        later = self.model.cells
        self.save_by_hand(*older)
        if later != self.model.cells:
            self.sitting.until(lambda: len(self.sitting.texts("#lost li")) == 1)
            self.sitting.click("#restore")
            self.model.become(later)

    def agrees(self) -> bool:
        model, sitting = self.model, self.sitting
        sitting.ask("ask('state').then(() => app.$nextTick()).then(() => null)")
        saved = {(row["student"], field): row[field] for row in read_rows(self.saved_text()) for field in FIELDS if row.get(field)}
        marks, shown, student, status = sitting.ask("""[[...document.querySelectorAll(".list a b")].map((one) => one.textContent),
            arguments[0].map((field) => part(`.fields [name=${field}]`).value), part(".title h2").textContent, part("#status").textContent]""", FIELDS)
        self.seen = (saved, marks, shown, status)
        return (saved == model.cells and marks == [model.mark(one) for one in STUDENTS] and status.startswith("Saved")
                and shown == [model.cells.get((student, field), "") for field in FIELDS])

    def check(self) -> None:
        assert any(self.agrees() for _ in range(50)), (self.seen, self.model.cells)


def random_moves(sitting: Sitting) -> None:
    person = Person(sitting, int(os.environ.get("SEED", "1")))
    weights = {
        person.give_mark: 6, person.give_bonus: 2, person.clear_mark: 2, person.drop_half_a_number: 2, person.type_a_wrong_mark: 1,
        person.comment: 3, person.type_into_nothing: 2, person.use_arrows: 2, person.step: 3, person.click_another: 2, person.undo: 5,
        person.redo: 3, person.reload: 1, person.change_tab: 2, person.edit_by_hand: 2, person.save_an_older_copy: 1,
    }
    moves = person.random.choices(list(weights), list(weights.values()), k=250)
    for number, move in enumerate(moves):
        print(number, move.__name__, file=sys.stderr)
        move()
        person.check()
        sitting.check_console()
    sitting.press("4")
    sitting.download("grades.csv")
    grades = read_rows((sitting.downloads / "grades.csv").read_text("utf-8"))
    assert [(row["score"], row["comment"]) for row in grades] == [
        (person.model.mark(one), person.model.cells.get((one, "comment"), "").replace("\n", " ")) for one in STUDENTS]
    print("moves:", len(moves), "kinds:", len(set(moves)))
