// Decodes each value with Confluent's serdes, gives it another complex id, and encodes it again with the published
// schema file: once behind a schema id and once under a GUID header.
// Usage: node relay.js REGISTRY_URL SCHEMAS_DIR < {"RecordName": "base64 value", ...}
const fs = require("node:fs");
const path = require("node:path");
const confluent = require("@confluentinc/schemaregistry");

const [url, schemas] = process.argv.slice(2);
const { VALUE } = confluent.SerdeType;

async function relay(client, name, value) {
  const decoded = await new confluent.AvroDeserializer(client, VALUE, {}).deserialize(name, value);
  const record = { ...decoded, complexId: "from node" };

  const topic = `node.${name}`;
  const schema = fs.readFileSync(path.join(schemas, `${name}.avsc`), "utf8");
  await client.register(`${topic}-value`, { schemaType: "AVRO", schema });
  const serializer = (options) => new confluent.AvroSerializer(client, VALUE, { useLatestVersion: true, ...options });
  const prefixed = await serializer({}).serialize(topic, record);
  const headers = {};
  const bare = await serializer({ schemaIdSerializer: confluent.HeaderSchemaIdSerializer }).serialize(topic, record, headers);
  return {
    decoded,
    prefixed: prefixed.toString("base64"),
    bare: bare.toString("base64"),
    header: headers[confluent.VALUE_SCHEMA_ID_HEADER].toString("base64"),
  };
}

async function main() {
  const client = new confluent.SchemaRegistryClient({ baseURLs: [url] });
  const results = {};
  for (const [name, value] of Object.entries(JSON.parse(fs.readFileSync(0, "utf8")))) {
    results[name] = await relay(client, name, Buffer.from(value, "base64"));
  }
  console.log(JSON.stringify(results));
}

main();
