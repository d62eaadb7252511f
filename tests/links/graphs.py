"""Short ways to build a link graph and to read answers about it, by the slugs of its pages."""

from support.records import content_id, edition


def pages(*slugs, first=1, **fields):
    return [edition(number, slug, **fields) for number, slug in enumerate(slugs, first)]


def ids(slugs):
    return [content_id(slug) for slug in slugs.split()]


def lists(**slugs_by_type):
    return {name: ids(slugs) for name, slugs in slugs_by_type.items()}


def link_set(slug, **slugs_by_type):
    return {"type": "link_set", "content_id": content_id(slug), "links": lists(**slugs_by_type)}


def link(name, left, link_type, right, **fields):
    """An end that begins with # is a link's id; any other is a slug."""
    left, right = (end[1:] if end[0] == "#" else content_id(end) for end in (left, right))
    return {"type": "link", "id": name, "link_type": link_type, "left": left, "right": right,
            **fields}


def expand(govmark, slug, *options):
    return govmark.report("links", "expand", content_id(slug), *options)


def places(links, above=""):
    for name, items in links.items():
        for item in items if name != "available_translations" else []:
            place = f"{above}{name}:{item['base_path'][1:]}"
            yield place
            yield from places(item["links"], place + " ")


def outline(govmark, slug, *options):
    """Each item but the translations, as "parent:a parent:b"."""
    return list(places(expand(govmark, slug, *options)))


def dependents(govmark, slug, *options):
    return govmark.report("links", "dependents", content_id(slug), *options)


def entities(govmark, start, *options):
    found = govmark.report("links", "graph", start, *options)
    by_id = {entity["metadata"]["recordId"]["entityId"]: entity for entity in found}
    assert len(by_id) == len(found)
    return by_id


def own_links(govmark, start):
    """The entities of the links whose left end is `start`, in order, by their ids."""
    return {name: entity for name, entity in entities(govmark, start).items()
            if entity.get("linkData", {}).get("leftEntityId") == start}


def set_links(govmark, slug, link_type, slugs, *options, **keywords):
    return govmark.run("links", "set", content_id(slug), link_type, *ids(slugs), *options,
                       **keywords)
