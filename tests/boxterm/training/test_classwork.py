"""A trainee's side of a class."""

from boxterm.classroom.gradebook import Question
from boxterm.training.classwork.sittings import RoomQuestion
from boxterm.training.drills.auction_setup import AuctionSetup, listed
from boxterm.training.progress import Progress
from engine.protocol import posts
from engine.protocol.terms import BUY, Mechanism


def test_the_rooms_result_is_shown_even_if_it_cannot_be_saved():
    told = AuctionSetup(Mechanism.FACILITATION, BUY, 100, 205, 5, -5).run()
    asked = posts.Asked(told, listed().board.instruments[told.instrument], told.started + 1000)
    question = Question(1, asked, {"ann": {"ofp1": 100}}, posts.Shown(1, told))
    with Progress("ann") as closed:
        pass
    shown = RoomQuestion(question, "ann", lambda post: True, closed).ask()
    assert shown.given[1].right
    assert shown.complaint.startswith("Not saved. Cannot write to")
