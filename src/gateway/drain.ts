import { setTimeout as sleep } from 'node:timers/promises';

/** Something that the gateway lets finish before it stops: a session, or an HTTP request. */
export interface Tenant {
  /** Asks it to leave as soon as it has finished what it is doing. */
  drain?(): void;
  /** Makes it leave now. */
  evict?(): Promise<void>;
}

export class Drain {
  readonly tenants = new Set<Tenant>();
  isDraining = false;

  async run(seconds: number): Promise<void> {
    this.isDraining = true;
    for (const tenant of this.tenants) tenant.drain?.();
    const deadline = Date.now() + seconds * 1000;
    while (this.tenants.size > 0 && Date.now() < deadline) await sleep(10);
    await Promise.all([...this.tenants].flatMap((tenant) => tenant.evict?.() ?? []));
  }
}
