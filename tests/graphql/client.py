"""A GraphQL client for a running server."""


class Client:
    def __init__(self, server):
        self.server = server

    def ask(self, query, variables=None, operation=None):
        body = {"query": query, "variables": variables, "operationName": operation}
        return self.server.call("POST", "/graphql", body, status=200).json

    def data(self, query, **variables):
        response = self.ask(query, variables)
        assert list(response) == ["data"], response
        return response["data"]

    def one(self, query, **variables):
        """The value of a query's only field."""
        [value] = self.data(query, **variables).values()
        return value

    def refusal(self, query, variables=None, operation=None):
        """The only error of a query that did not run."""
        response = self.ask(query, variables, operation)
        assert list(response) == ["errors"], response
        [error] = response["errors"]
        return error


def places(error):
    return [(place["line"], place["column"]) for place in error.get("locations", [])]


def paths(items):
    return " ".join(item["base_path"][1:] for item in items)
