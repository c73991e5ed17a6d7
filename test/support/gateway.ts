import assert from 'node:assert/strict';
import demo from '../../demo/jolt.config.js';
import { JoltSession } from '../../src/client/node.js';
import { Database } from '../../src/gateway/database/database.js';
import { Users } from '../../src/gateway/security/users.js';
import { startGateway } from '../../src/gateway/index.js';
import { databaseFor } from './database-under-test.js';
import { scratchDirectory } from './jolt-process.js';
import { lab } from './lab.js';

/** A gateway in this process, with the demo and the lab, on a database of its own. */
export async function testGateway(options = {}) {
  const logLines = [];
  const sessions = [];
  const data = options.data ?? scratchDirectory();
  const location = { data, database: options.database ?? (await databaseFor(data)) };
  const gateway = await startGateway({
    packages: [...demo.packages, lab],
    host: '127.0.0.1',
    port: 0,
    log: { write: (line) => logLines.push(line) },
    ...options,
    ...location,
  });
  return {
    url: gateway.url,
    port: Number(new URL(gateway.url).port),
    ...location,
    logLines,
    session(sessionOptions = {}) {
      sessions.push(new JoltSession({ url: gateway.url, ...sessionOptions }));
      return sessions.at(-1);
    },
    async post(name, input, headers = {}) {
      const body = typeof input === 'string' ? input : JSON.stringify(input);
      const url = `${gateway.url}/jolt/services/${name}`;
      const response = await fetch(url, { method: 'POST', body, headers });
      return { status: response.status, headers: response.headers, body: await response.json() };
    },
    /** Stops the gateway, and leaves its sessions to find that out. */
    stop: () => gateway.close(),
    async withUsers(job) {
      const database = await Database.open(location);
      await job(new Users(database)).finally(() => database.close());
    },
    async close() {
      await Promise.all(sessions.map((session) => session.logoff()));
      await gateway.close();
    },
  };
}

/** The error with which a promise rejects. */
export const rejection = (promise) =>
  promise.then(
    (value) => assert.fail(`Expected a failure, but got ${JSON.stringify(value)}`),
    (error) => error,
  );

export const cents = (money) => Number(money.replace(/[$.]/g, ''));

/** As `testGateway`, closed when the test `t` ends. */
export async function gatewayFor(t, options) {
  const gateway = await testGateway(options);
  t.after(() => gateway.close());
  return gateway;
}

export const notesOf = async (gateway, TEXT) =>
  (await gateway.post('NOTES', { TEXT })).body.output.COUNT;
