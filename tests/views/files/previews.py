"""Answer the preview of an import, as its controls would."""

from tests.support.pages import fields_of


def answer(page, **values):
    return page.client.post(page.request["PATH_INFO"], fields_of(page) | values, follow=True)


def choose(page, value, kind, *about):
    controls = page.context["choices"].controls
    (name,) = (name for name, each in controls.items() if (each[0], each[2][: len(about)]) == (kind, about))
    return answer(page, **{name: value})


def confirm(page):
    return answer(page, seal=page.context["seal"])
