import type { Value } from '../../src/model/message.js';

/** What a wire does when it fires, with the value that it carries and the field that it names. */
export type Action<Target> = (target: Target, value: Value | undefined, field: string) => unknown;

/** The `actions` that an element's class declares. Nothing else can be reached by a wire. */
export type Actions<Target> = Record<string, Action<Target>>;

/** The wires that led to what is happening now, in order. */
export type Trail = readonly Element[];

let trail: Trail = [];

export const currentTrail = (): Trail => trail;

/** Carries a trail over a call's wait, so that a loop of wires can be seen and stopped. */
export function withTrail<Result>(next: Trail, job: () => Result): Result {
  const previous = trail;
  trail = next;
  try {
    return job();
  } finally {
    trail = previous;
  }
}

/** The value in an event, in a custom event's detail, or in the input that fired it. */
export function valueCarriedBy(event: Event): unknown {
  const input = event.composedPath()[0] as HTMLInputElement | undefined;
  if (input?.type === 'checkbox') return input.checked;
  const carriers: unknown[] = [event, (event as CustomEvent).detail, input];
  return carriers
    .map((carrier) => (carrier as { value?: unknown } | null)?.value)
    .find((value) => value !== undefined);
}
