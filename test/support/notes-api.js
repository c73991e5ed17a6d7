import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

export const apiToken = 'open-sesame';

const note = {
  type: 'object',
  required: ['title'],
  properties: {
    id: { type: 'integer', format: 'int64', readOnly: true },
    title: { type: 'string', minLength: 2, pattern: '^[A-Z]' },
    done: { type: 'boolean' },
  },
};
const json = (schema) => ({ description: 'OK', content: { 'application/json': { schema } } });

/** A small REST API on loopback that any page may call, and the OpenAPI document that describes it. */
export async function startNotesApi() {
  const notes = ['{"id":9007199254740993,"title":"First","done":true}'];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const send = (status, content) =>
      response
        .writeHead(status, {
          'content-type': 'application/json',
          'access-control-allow-origin': '*',
          'access-control-allow-headers': 'authorization, content-type',
        })
        .end(content);
    if (request.method === 'OPTIONS') return send(204);
    if (request.headers.authorization !== `Bearer ${apiToken}`)
      return send(401, '{"message":"Who are you?"}');
    if (request.method === 'GET') return send(200, `[${notes}]`);
    notes.push(JSON.stringify({ id: notes.length + 1, ...JSON.parse(body) }));
    send(201, notes.at(-1));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const document = JSON.stringify({
    openapi: '3.0.3',
    info: { title: 'Notes', version: '1' },
    servers: [{ url }],
    security: [{ token: [] }],
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    paths: {
      '/notes': {
        get: { operationId: 'listNotes', responses: { 200: json({ type: 'array', items: note }) } },
        post: {
          operationId: 'addNote',
          requestBody: { ...json(note), required: true },
          responses: { 201: json(note) },
        },
      },
    },
  });
  return { url, document, notes, close: () => (server.closeAllConnections(), server.close()) };
}
