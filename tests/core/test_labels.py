import pytest

from scheduling.core.labels import web_address


@pytest.mark.parametrize("link", ["https://meet.example/a?b=1&c=2", "HTTP://пример.example/лекция"])
def test_a_web_address_may_be_followed(link):
    assert web_address(link) == link


@pytest.mark.parametrize(
    "link",
    [
        "",
        "javascript:alert(1)",
        "//a.example",
        "https:a",
        "https://[",
        "https://a.example or ask",
        "http://a\n.b",
    ],
)
def test_any_other_link_stays_text(link):
    assert web_address(link) == ""
