"""One round of votes on one question."""

from collections import Counter

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.export.run_table import as_text, csv_line
from simplexviz.letters import as_plain
from simplexviz.questions.marking import mark
from simplexviz.questions.model import Answer, Spans, plain
from simplexviz.room.messages import Asked, Instruction, ShownQuestion, Tally

# In lower case, because the capitals name the points.
LETTERS = "abcdefghij"
_HEADING = csv_line(["question", "round", "topic", "prompt", "choice", "answer", "is_right", "votes", "out_of"])


class Poll:
    def __init__(self, instruction: Instruction, picture: str = "") -> None:
        self.id, self.number, self.round = instruction["poll"], instruction["number"], instruction["round"]
        self.asked = asked = instruction["asked"]
        self.key = asked["key"]
        self.votes: dict[str, Answer] = {}
        """By member, so that a changed or repeated answer counts once."""
        self.shown = ShownQuestion(lead=asked["lead"], question=asked["question"])
        if "picture" in asked:
            self.shown |= {"picture": picture, "view": asked["picture"]["view"]}

    def vote(self, member: str, answer: Answer) -> None:
        if member not in self.votes and len(self.votes) >= limits.ROOM_MEMBERS:
            raise InputError(f"The room is full: it counts {limits.ROOM_MEMBERS:,} answers at most.")
        self.votes[member] = self._checked(answer)

    def _checked(self, answer: Answer) -> Answer:
        if choices := self.asked["question"].get("choices"):
            if answer.keys() != {"choice"} or answer["choice"] not in range(len(choices)):
                raise InputError("That is not one of the choices.")
            return answer
        if "choice" in answer or len(point := answer.get("point", ())) != 2:
            raise InputError("This question needs a point.")
        centre, radius = self.shown["view"]
        if any(abs(x - middle) > 1.001 * radius for x, middle in zip(point, centre, strict=True)):
            raise InputError("That point is outside the picture.")
        return answer

    def tally(self) -> Tally:
        answers, question = self.votes.values(), self.asked["question"]
        right = sum(mark(self.key, answer)["isRight"] for answer in answers)
        chosen, choices = Counter(answer.get("choice") for answer in answers), question.get("choices", [])
        rows = [
            (LETTERS[at], _text(choice), mark(self.key, {"choice": at})["isRight"], chosen[at])
            for at, choice in enumerate(choices)
        ] or [("", "at the right point", True, right), ("", "elsewhere", False, len(answers) - right)]
        start = self.number, self.round, _text(plain(self.asked["topic"])), _text(question["prompt"])
        return {
            "counts": [chosen[at] for at in range(len(choices))],
            # Sorted, so that their order does not tell who answered first.
            "points": sorted((answer["point"][0], answer["point"][1]) for answer in answers if "point" in answer),
            "right": right,
            "total": len(answers),
            "csvHeading": _HEADING,
            "csvRows": "".join(
                csv_line([*start, letter, text, "yes" if is_right else "no", votes, len(answers)])
                for letter, text, is_right, votes in rows
            ),
        }


def require_answerable(asked: Asked) -> None:
    question, key = asked["question"], asked["key"]
    spans = [*asked["lead"], question["prompt"], *question.get("choices", []), *asked.get("explanation", [])]
    has_form = 2 <= len(question["choices"]) <= len(LETTERS) if "choices" in question else "picture" in asked
    if not (has_form and key["foreseen"] and all(len(span) > 1 for text in spans for span in text)):
        raise InputError(f"A question needs a key, and either a picture or from 2 to {len(LETTERS)} choices.")


def _text(spans: Spans) -> str:
    return as_text(as_plain("".join(span[-1] for span in spans)))
