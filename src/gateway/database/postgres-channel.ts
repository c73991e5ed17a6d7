import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Kysely, sql } from 'kysely';
import pg from 'pg';
import type { Channel, ChannelListener } from './engine.js';

const channelName = 'jolt_forms';
/** A notification holds less than 8,000 bytes. */
const partLength = 7900;
const checkEveryMs = 5000;
const retryMs = 250;
/** A reply waits this long at most for its own events, which a broken listener never gets. */
const echoMs = 2000;

/**
 * Messages between gateways, by NOTIFY. A long one goes in numbered parts: PostgreSQL delivers
 * a transaction's notifications together and in order, but drops those that are alike.
 */
export class PostgresChannel implements Channel {
  #client?: pg.Client;
  #isClosed = false;
  readonly #echoes = new Map<string, () => void>();

  constructor(private readonly url: string) {}

  async send(db: Kysely<unknown>, message: string): Promise<() => Promise<void>> {
    const id = randomUUID();
    const text = Buffer.from(message).toString('base64');
    const count = Math.ceil(text.length / partLength);
    const parts = Array.from(
      { length: count },
      (_, index) =>
        `${id} ${index} ${count} ${text.slice(index * partLength, (index + 1) * partLength)}`,
    );
    await sql`select pg_notify(${channelName}, part) from unnest(${parts}::text[]) part`.execute(
      db,
    );
    const echo = new Promise<void>((resolve) => {
      const timer = setTimeout(() => this.#echoes.get(id)?.(), echoMs).unref();
      this.#echoes.set(id, () => (clearTimeout(timer), this.#echoes.delete(id), resolve()));
    });
    return () => echo;
  }

  async listen(listener: ChannelListener): Promise<void> {
    await this.#connect(listener);
    void this.#keepListening(listener);
  }

  async #connect(listener: ChannelListener): Promise<void> {
    const client = (this.#client = new pg.Client({
      connectionString: this.url,
      connectionTimeoutMillis: checkEveryMs,
      query_timeout: checkEveryMs,
      application_name: 'jolt-forms listener',
    }));
    let parts: string[] = [];
    client.on('error', () => undefined);
    client.on('notification', ({ payload = '' }) => {
      const [id = '', index, count, part = ''] = payload.split(' ');
      if (index === '0') parts = [];
      if (parts.push(part) !== Number(count)) return;
      listener.received(Buffer.from(parts.splice(0).join(''), 'base64').toString());
      this.#echoes.get(id)?.();
    });
    await client.connect();
    await client.query(`listen ${channelName}`);
  }

  /** A connection that was cut somewhere on the way shows nothing until it is used. */
  #untilLost(client: pg.Client): Promise<void> {
    return new Promise((resolve) => {
      const lose = (): void => (clearInterval(timer), resolve());
      const timer = setInterval(() => void client.query('select 1').catch(lose), checkEveryMs);
      client.once('error', lose).once('end', lose);
    });
  }

  async #keepListening(listener: ChannelListener): Promise<void> {
    for (let isConnected = true; ;) {
      if (isConnected) await this.#untilLost(this.#client!);
      this.#client!.connection.stream.destroy();
      if (!isConnected) await sleep(retryMs);
      if (this.#isClosed) return;
      isConnected = await this.#connect(listener).then(
        () => true,
        () => false,
      );
      if (isConnected) listener.resumed();
    }
  }

  close(): void {
    this.#isClosed = true;
    void this.#client?.end().catch(() => undefined);
  }
}
