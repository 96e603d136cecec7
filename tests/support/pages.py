"""Use a page as a browser would, without one."""

from html.parser import HTMLParser

from django.db import connection
from django.test.utils import CaptureQueriesContext


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.open, self.in_template = {}, None, False

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        self.in_template |= tag == "template"
        if tag == "option" and self.open and ("selected" in has or self.open[-1] is None):
            self.open[-1] = has["value"]
        if self.in_template or "name" not in has or tag not in ("input", "select", "textarea"):
            return
        is_box = has.get("type") in ("checkbox", "radio")
        if not is_box or "checked" in has:
            listed = self.values.setdefault(has["name"], [])
            listed.append(None if tag == "select" else has.get("value", "on" if is_box else ""))
            self.open = listed if tag != "input" else None

    def handle_data(self, data):
        if self.open and self.lasttag == "textarea":
            self.open[-1] += data.removeprefix("\n")

    def handle_endtag(self, tag):
        self.in_template &= tag != "template"
        if tag in ("select", "textarea"):
            self.open = None


def fields_of(response):
    """What the page's forms would send if nobody touched them: a list of values for each name."""
    parser = _Fields()
    parser.feed(response.text[response.text.index("<main") : response.text.index("</main>")])
    return parser.values


def queries_for(client, address):
    """On a second visit, when caches are warm."""
    client.get(address)
    with CaptureQueriesContext(connection) as queries:
        assert client.get(address).status_code == 200
    return len(queries)
