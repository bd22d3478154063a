from boxterm.session.requests import Requests


def test_tasks_that_another_frees_go_on_in_the_order_they_came():
    requests, done = Requests(None), []

    def task(name, condition):
        yield condition
        done.append(name)

    requests.start(task("second", lambda: "first" in done))
    requests.start(task("first", lambda: True))
    requests.start(task("third", lambda: "first" in done))
    requests.resume_waiting()
    assert done == ["first", "second", "third"]
