import type { RepositoryListing, ServiceDefinition } from '../../src/model/definition.js';
import { JoltError } from '../../src/model/errors.js';
import { gatewayAddress } from '../../src/model/gateway-address.js';
import type { Failure } from '../../src/model/protocol.js';
import { Observable } from '../state/observable.js';
import { type CachedRepository, openDatabase } from '../storage/database.js';

const patienceMs = 10_000;

async function fetchRepository(
  address: string,
  token: string,
  cached: CachedRepository | undefined,
): Promise<CachedRepository> {
  const response = await fetch(`${address}/jolt/repository`, {
    cache: 'no-store',
    headers: {
      ...(cached?.etag && { 'if-none-match': cached.etag }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    signal: AbortSignal.timeout(patienceMs),
  });
  // The studio's token ends with its gateway, but a guest may still see the exported services.
  if (token && response.status === 401) return fetchRepository(address, '', cached);
  const checkedAt = Date.now();
  if (cached && response.status === 304) return { ...cached, checkedAt };
  const { services, error } = (await response.json()) as Partial<RepositoryListing & Failure>;
  if (!Array.isArray(services)) {
    throw new JoltError(error?.name ?? 'TPEPROTO', error?.message ?? `${address} is no gateway.`);
  }
  return { services, etag: response.headers.get('etag') ?? '', checkedAt };
}

/** A gateway's services, kept in IndexedDB so that designing goes on while it is unreachable. */
export class RepositoryCache extends Observable {
  address = '';
  token = '';
  services: ReadonlyMap<string, ServiceDefinition> = new Map();
  state: 'connecting' | 'online' | 'offline' = 'connecting';
  /** Why the gateway could not be asked. */
  failure = '';
  #cached?: CachedRepository;
  #latestRequest = 0;

  get checkedAt(): number | undefined {
    return this.#cached?.checkedAt;
  }

  /** Shows what is cached for the gateway at once, then asks it for anything newer. */
  async connect(url: string): Promise<void> {
    const request = ++this.#latestRequest;
    this.#adopt(undefined);
    try {
      this.address = gatewayAddress(url);
    } catch (error) {
      this.address = '';
      return this.#setState('offline', (error as Error).message);
    }
    // Without storage the designer still works, but only while the gateway answers.
    const stored = await openDatabase()
      .then((db) => db.get('repositories', this.address))
      .catch(() => undefined);
    if (request !== this.#latestRequest) return;
    this.#adopt(stored);
    await this.refresh();
  }

  async refresh(): Promise<void> {
    const { address } = this;
    if (!address) return;
    const request = ++this.#latestRequest;
    this.#setState('connecting');
    try {
      const fresh = await fetchRepository(address, this.token, this.#cached);
      await openDatabase()
        .then((db) => db.put('repositories', fresh, address))
        .catch(() => undefined);
      if (request !== this.#latestRequest) return;
      this.#adopt(fresh);
      this.#setState('online');
    } catch (error) {
      if (request !== this.#latestRequest) return;
      const unreachable = `Cannot reach the gateway at ${address}.`;
      this.#setState('offline', error instanceof JoltError ? error.message : unreachable);
    }
  }

  #adopt(cached: CachedRepository | undefined): void {
    if (cached?.services !== this.#cached?.services) {
      this.services = new Map(cached?.services.map((service) => [service.name, service]));
    }
    this.#cached = cached;
  }

  #setState(state: RepositoryCache['state'], failure = ''): void {
    this.state = state;
    this.failure = failure;
    this.changed();
  }
}
