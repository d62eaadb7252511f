// Asks graphql-js about a schema and some queries. Reads one JSON object and prints another.
const graphql = require("graphql");

const everything = {
  specifiedByUrl: true,
  directiveIsRepeatable: true,
  schemaDescription: true,
  inputValueDeprecation: true,
};

function print(schema) {
  return graphql.printSchema(graphql.lexicographicSortSchema(schema));
}

// This release finds out only when it runs one that the schema has no mutations.
function otherOperations(document) {
  return document.definitions
    .filter((definition) => definition.operation && definition.operation !== "query")
    .map((definition) => new graphql.GraphQLError("not a query", { nodes: definition }));
}

function judge(schema, query) {
  let document;
  try {
    document = graphql.parse(query);
  } catch (error) {
    return { stage: "syntax", errors: [error] };
  }
  const errors = [...graphql.validate(schema, document), ...otherOperations(document)];
  return { stage: errors.length ? "validation" : "valid", errors };
}

const tasks = {
  introspectionQueries: () => [
    graphql.getIntrospectionQuery(),
    graphql.getIntrospectionQuery(everything),
  ],

  schema({ introspection, sdl }) {
    const schema = graphql.buildClientSchema(introspection);
    return {
      faults: graphql.validateSchema(schema).map(String),
      fromIntrospection: print(schema),
      fromSdl: print(graphql.buildSchema(sdl)),
      introspection: graphql.introspectionFromSchema(schema, everything),
    };
  },

  queries({ introspection, queries }) {
    const schema = graphql.buildClientSchema(introspection);
    return queries.map((query) => judge(schema, query));
  },

  strings: ({ literals }) => literals.map((literal) => graphql.parseValue(literal).value),
};

const request = JSON.parse(require("fs").readFileSync(0, "utf8"));
console.log(JSON.stringify(tasks[request.task](request)));
