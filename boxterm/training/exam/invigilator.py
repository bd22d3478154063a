"""Sets and marks a class's exams on the instructor's side, a question at a time."""

import secrets
from collections.abc import Iterator

from msgspec import json

from boxterm.classroom.gradebook import Gradebook
from boxterm.training.drills.piped import as_text
from boxterm.training.drills.question import Question, Unreadable
from boxterm.training.exam.paper import LENGTH, paper
from boxterm.training.exam.sitting import heading_of, mark, marked
from engine.protocol import posts
from engine.protocol.posts import INSTRUCTORS, Post
from engine.protocol.wire import SendPost

WIDTH = 76


class Invigilator:
    """It keeps nothing that is not in the posts, so it carries on after any crash."""

    def __init__(self) -> None:
        self._papers: dict[int, list[Question]] = {}

    def replies(self, given: list[Post]) -> Iterator[SendPost]:
        """To the latest answer of each trainee, unless it has had its reply."""
        book, seeds, replied = Gradebook(given), {}, {}
        answers: dict[tuple[str, int], list[Post]] = {}
        for post in given:
            match post.content:
                case posts.ExamKey(about, trainee, seed):
                    seeds[trainee, about] = seed
                case posts.ExamQuestion(about, after) | posts.ExamMarked(about, after):
                    replied[post.to, about] = after
                case posts.ExamAnswer(about):
                    answers.setdefault((post.sender, about), []).append(post)
        for (name, about), own in answers.items():
            work = book.work(name, about)
            if not work or work.what.kind != "exam" or work.exam:
                continue
            if (name, about) not in seeds:
                seeds[name, about] = secrets.randbelow(2**48)
                yield SendPost(INSTRUCTORS, posts.ExamKey(about, name, seeds[name, about]))
            if replied.get((name, about)) != own[-1].number:
                yield SendPost(name, self._reply(name, about, seeds[name, about], own))

    def _reply(
        self, name: str, about: int, seed: int, own: list[Post]
    ) -> posts.ExamQuestion | posts.ExamMarked:
        questions = self._papers[seed] = self._papers.get(seed) or paper(seed)
        answers, complaint = list[str](), ""
        for post in own:
            assert isinstance(post.content, posts.ExamAnswer)
            complaint = ""
            if post.content.number == len(answers) + 1 <= LENGTH:
                try:
                    mark(questions[len(answers)], post.content.text)
                    answers.append(post.content.text.strip())
                except Unreadable as error:
                    complaint = f"Not marked: {error}"
        if len(answers) == LENGTH:
            record = marked(name, seed, answers, questions)
            return posts.ExamMarked(about, own[-1].number, json.encode(record).decode())
        asked = questions[len(answers)]
        return posts.ExamQuestion(
            *(about, own[-1].number, len(answers) + 1, heading_of(asked)),
            *(tuple(as_text(asked.lines(WIDTH)).split("\n")), asked.prompt, asked.example),
            {key: as_text([label]) for key, label in asked.choices.items()},
            complaint,
        )
