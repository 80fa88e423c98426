#!/usr/bin/env python3
"""Grades the checkout in the current folder for Classroom 50. Scores are in hundredths of a point."""

import base64
import json
import os
import subprocess
import sys
import tempfile
from datetime import datetime, timezone
from pathlib import Path

CHECKER = """
@CHECKER@
"""


def graded_tests(work: Path) -> list[dict[str, object]]:
    subprocess.run(["tar", "-xzm", "-C", work], input=base64.b64decode(CHECKER), check=True)
    results = work / "results.json"
    subprocess.run([work / "checker", "check", ".", "--rubric", work / "rubric.json", "--lang", "@LANG@",
                    "--gradescope", results], check=False)
    report = json.loads(results.read_text(encoding="utf-8"))
    if "score" not in report:
        sys.exit(1)  # The grader is at fault, or a person must decide. It has said which, and that is no mark.
    if "tests" not in report:
        rubric = json.loads((work / "rubric.json").read_text(encoding="utf-8"))
        report["tests"] = [{"name": report["output"], "status": "failed", "score": 0,
                            "max_score": rubric.get("scale", sum(rubric["points"].values()))}]
    return [{"test-name": test["name"], "passed": test["status"] == "passed", "score": round(100 * test["score"]),
             "max-score": round(100 * test["max_score"])} for test in report["tests"]]


def main() -> None:
    result = Path("result.json")
    result.unlink(missing_ok=True)
    with tempfile.TemporaryDirectory() as work:
        tests = graded_tests(Path(work))
    given = {key: os.environ.get(name, "") for key, name in (
        ("classroom", "CLASSROOM"), ("assignment", "ASSIGNMENT"), ("submission", "SUBMISSION_TAG"),
        ("commit", "COMMIT_URL"), ("release", "RELEASE_URL"), ("review", "REVIEW_URL"))}
    result.write_text(json.dumps({
        "schema": "classroom50/result/v1", **given, "review": given["review"] or given["commit"],
        "datetime": datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ"),
        "score": sum(test["score"] for test in tests), "max-score": sum(test["max-score"] for test in tests),
        "tests": tests}), encoding="utf-8")


main()
