"""What each way of reading gives: the sorted (date, start, subject) of the lessons that are held."""

from datetime import timedelta

from django.test import Client

from tests.support.published import occurrences_in


def rows_of(term, **query):
    """The API's occurrences of an open term."""
    response = Client().get(f"/api/v1/terms/{term.pk}/occurrences/", {"page_size": 5000, **query})
    return response.json()["results"]


def by_api(term, role, name):
    held = (row for row in rows_of(term, **{role: name}) if row["status"] != "cancelled")
    return sorted((row["date"], row["starts"], row["subject"]) for row in held)


def feed_of(term, role, name):
    return Client().get(f"/api/v1/terms/{term.pk}/calendar.ics", {role: name}).content


def by_feed(term, role, name):
    return sorted(
        (f"{each.start:%Y-%m-%d}", f"{each.start:%H:%M}", each["SUMMARY"].split(" (")[0].split(" ·")[0])
        for each in occurrences_in(feed_of(term, role, name))
    )


def by_pages(term, role, name):
    found, on = [], term.starts_on
    while on:
        page = Client().get(f"/terms/{term.pk}/published/{role}/", {"name": name, "date": on})
        week = page.context["week"]
        for day in week.days:
            for slot in day.slots:
                held = [item.holding.lesson.subject for item in slot.items if item.holding.is_held]
                assert all(f"<b>{subject}</b>" in page.text for subject in held)
                found += [(day.on.isoformat(), slot.starts, subject) for subject in held]
        on = week.following
    return sorted(found)


def dates_between(first, last):
    return [first + timedelta(number) for number in range((last - first).days + 1)]
