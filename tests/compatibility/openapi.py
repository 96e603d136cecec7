"""How a new OpenAPI schema would break a client that was written for an old one."""

METHODS = {"get", "put", "post", "patch", "delete"}
CEILINGS = ("maximum", "maxLength", "maxItems")
FLOORS = ("minimum", "minLength", "minItems")
UNBOUNDED = float("inf")


def breaks(old, new):
    before, after = _operations(old), _operations(new)
    for name, was in before.items():
        if name in after:
            yield from (f"{name}: {each}" for each in _in_operation(was, after[name]))
        else:
            yield f"{name} is gone"


def _operations(schema):
    return {
        f"{method.upper()} {path}": _resolved(operation, schema["components"]["schemas"])
        for path, item in schema["paths"].items()
        for method, operation in item.items()
        if method in METHODS
    }


def _resolved(node, components, within=()):
    """With components in the place of references to them: their names are no part of the promise."""
    if isinstance(node, list):
        return [_resolved(each, components, within) for each in node]
    if not isinstance(node, dict):
        return node
    if reference := node.get("$ref"):
        name = reference.rpartition("/")[2]
        return {} if name in within else _resolved(components[name], components, (*within, name))
    node = {key: _resolved(value, components, within) for key, value in node.items()}
    for part in node.pop("allOf", ()):
        node = part | node
    return node


def _in_operation(old, new):
    yield from _in_value(_parameters(old), _parameters(new), "parameters", is_sent=True)
    old_body, new_body = old.get("requestBody", {}), new.get("requestBody", {})
    if new_body.get("required") and not old_body.get("required"):
        yield "a body is now required"
    yield from _in_content(old_body, new_body, "body", is_sent=True)
    for status, response in old["responses"].items():
        if status in new["responses"]:
            yield from _in_content(response, new["responses"][status], status, is_sent=False)
        else:
            yield f"{status} is gone"
    if any(way not in new.get("security", [{}]) for way in old.get("security", [{}])):
        yield "a way to sign in is gone"


def _parameters(operation):
    named = {f"{each['in']}:{each['name']}": each for each in operation.get("parameters", ())}
    return {
        "properties": {name: each["schema"] for name, each in named.items()},
        "required": [name for name, each in named.items() if each.get("required")],
    }


def _in_content(old, new, place, *, is_sent):
    for media, was in old.get("content", {}).items():
        if now := new.get("content", {}).get(media):
            yield from _in_value(was["schema"], now["schema"], place, is_sent=is_sent)
        else:
            yield f"{place} is no longer {media}"


def _in_value(old, new, place, *, is_sent):
    """What a client sends must still be accepted, and what it reads must still be there."""
    for key in ("type", "format", "default"):
        if key in old and old[key] != new.get(key):
            yield f"{place} has another {key}"
    narrow, wide = (old, new) if is_sent else (new, old)
    if narrow.get("nullable") and not wide.get("nullable"):
        yield f"{place} differs in whether it may be null"
    for name in sorted(set(wide.get("required", ())) - set(narrow.get("required", ()))):
        yield f"{place}.{name} differs in whether it is required"
    if "enum" in new and ("enum" in old or is_sent) and not set(old.get("enum", [...])) <= set(new["enum"]):
        yield f"{place} has lost a choice"
    if is_sent and _is_tighter(old, new):
        yield f"{place} has a tighter limit"
    for name, was in old.get("properties", {}).items():
        if name in new.get("properties", {}):
            yield from _in_value(was, new["properties"][name], f"{place}.{name}", is_sent=is_sent)
        else:
            yield f"{place}.{name} is gone"
    for key in ("items", "additionalProperties"):
        if isinstance(old.get(key), dict):
            yield from _in_value(old[key], new.get(key) or {}, f"{place}[]", is_sent=is_sent)
    for was in old.get("oneOf", ()):
        if all(list(_in_value(was, now, place, is_sent=is_sent)) for now in new.get("oneOf", [new])):
            yield f"{place} has lost one of its forms"


def _is_tighter(old, new):
    lower = any(new.get(key, UNBOUNDED) < old.get(key, UNBOUNDED) for key in CEILINGS)
    return lower or any(new.get(key, -UNBOUNDED) > old.get(key, -UNBOUNDED) for key in FLOORS)
