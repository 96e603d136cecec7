import json
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import parsers
from rest_framework.exceptions import ParseError


class JSONParser(parsers.JSONParser):
    def parse(self, *args: Any, **kwargs: Any) -> Any:
        try:
            data = super().parse(*args, **kwargs)
            # An escape such as \ud800 parses, but could be neither stored nor quoted in a refusal.
            json.dumps(data, ensure_ascii=False).encode()
        except UnicodeEncodeError:
            raise ParseError(_("The JSON holds text that is not valid Unicode.")) from None
        except RecursionError:
            raise ParseError(_("The JSON is nested too deeply.")) from None
        return data
