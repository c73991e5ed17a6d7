import { SessionError } from '../model/errors.js';
import type { JoltSession } from './session.js';

export interface LendingLimits {
  min: number;
  max: number;
  maxWaiting: number;
  waitTimeout: number;
  idleTimeout: number;
  maxAge: number;
}

interface Member {
  session: JoltSession;
  madeAt: number;
  idleTimer?: ReturnType<typeof setTimeout>;
}

interface Waiter {
  resolve(member: Member): void;
  reject(error: unknown): void;
}

/** Lends each session to one job at a time, and keeps their number within limits. */
export class SessionLender {
  /** The latest used comes last and is lent first, so that spare ones grow idle. */
  readonly #idle: Member[] = [];
  readonly #waiters = new Set<Waiter>();
  readonly #unfinished = new Set<Promise<unknown>>();
  #size = 0;
  #isClosed = false;

  /** `title` starts a sentence about the pool. */
  constructor(
    private readonly title: string,
    private readonly limits: LendingLimits,
    private readonly newSession: () => JoltSession,
  ) {
    while (this.#size < limits.min) this.#offer(this.#add());
  }

  get status(): { sessions: number; busy: number; waiting: number } {
    const sessions = this.#size;
    return { sessions, busy: sessions - this.#idle.length, waiting: this.#waiters.size };
  }

  lend<Result>(
    job: (session: JoltSession) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const lending = this.#take(signal).then((member) =>
      job(member.session).finally(() => this.#takeBack(member)),
    );
    this.#track(lending);
    return lending;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const waiter of this.#waiters) waiter.reject(this.#closed());
    for (const member of this.#idle.splice(0)) this.#retire(member);
    while (this.#unfinished.size > 0) await Promise.all(this.#unfinished);
  }

  #track(work: Promise<unknown>): void {
    const forget = (): boolean => this.#unfinished.delete(settled);
    const settled: Promise<unknown> = work.then(forget, forget);
    this.#unfinished.add(settled);
  }

  #closed(): SessionError {
    return new SessionError('TPEPROTO', `${this.title} is closed.`);
  }

  #exhausted(detail: string): SessionError {
    const message = `${this.title} has no free session (max is ${this.limits.max}), and ${detail}.`;
    return new SessionError('TPEBLOCK', message);
  }

  #add(): Member {
    const session = this.newSession();
    this.#size++;
    // If this fails, the session tries again when it is used, and that caller gets the reason.
    session.logon().catch(() => undefined);
    return { session, madeAt: performance.now() };
  }

  #retire(member: Member): void {
    this.#size--;
    clearTimeout(member.idleTimer);
    this.#track(member.session.logoff());
  }

  async #take(signal?: AbortSignal): Promise<Member> {
    if (this.#isClosed) throw this.#closed();
    signal?.throwIfAborted();
    const member = this.#idle.pop();
    clearTimeout(member?.idleTimer);
    return member ?? (this.#size < this.limits.max ? this.#add() : this.#wait(signal));
  }

  #wait(signal?: AbortSignal): Promise<Member> {
    const { maxWaiting, waitTimeout } = this.limits;
    if (this.#waiters.size >= maxWaiting) {
      throw this.#exhausted(`its queue is full (maxWaiting is ${maxWaiting})`);
    }
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiters.delete(waiter);
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
      };
      const waiter: Waiter = {
        resolve: (member) => (leave(), resolve(member)),
        reject: (error: Error) => (leave(), reject(error)),
      };
      const onAbort = (): void => waiter.reject(signal?.reason);
      const timer = setTimeout(
        () => waiter.reject(this.#exhausted(`none came free within ${waitTimeout / 1000} s`)),
        waitTimeout,
      );
      signal?.addEventListener('abort', onAbort);
      this.#waiters.add(waiter);
    });
  }

  #takeBack(member: Member): void {
    // A session stays with the gateway it has, so only a new one returns from a failover address.
    const isOld = performance.now() - member.madeAt >= this.limits.maxAge;
    if (!this.#isClosed && !isOld) return this.#offer(member);
    this.#retire(member);
    const isNeeded = this.#waiters.size > 0 || this.#size < this.limits.min;
    if (!this.#isClosed && isNeeded) this.#offer(this.#add());
  }

  #offer(member: Member): void {
    const [waiter] = this.#waiters;
    if (waiter) return waiter.resolve(member);
    this.#idle.push(member);
    member.idleTimer = setTimeout(() => {
      if (this.#size <= this.limits.min) return;
      this.#idle.splice(this.#idle.indexOf(member), 1);
      this.#retire(member);
    }, this.limits.idleTimeout).unref();
  }
}
