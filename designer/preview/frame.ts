// Runs inside the preview's sandboxed frame, before the elements. The frame has no origin that a
// gateway would admit, so its sockets are opened for it by the designer.
import type { FromFrame, ToFrame } from './frame-messages.js';

const tell = (message: FromFrame): void => parent.postMessage(message, '*');
const sockets: RelayedSocket[] = [];

class RelayedSocket {
  readonly bufferedAmount = 0;
  onopen?: () => void;
  onmessage?: (event: { data: string }) => void;
  onclose?: (event: { code: number; reason: string }) => void;
  readonly #socket = sockets.push(this) - 1;

  constructor(url: string) {
    tell({ kind: 'open', socket: this.#socket, url });
  }

  send(data: string): void {
    tell({ kind: 'send', socket: this.#socket, data });
  }

  close(): void {
    tell({ kind: 'close', socket: this.#socket });
  }
}

addEventListener('message', ({ source, data }: MessageEvent<ToFrame>) => {
  const socket = source === parent ? sockets[data.socket] : undefined;
  if (data.kind === 'opened') socket?.onopen?.();
  else if (data.kind === 'message') socket?.onmessage?.(data);
  else socket?.onclose?.(data);
});

function report(event: Event): void {
  const { id, localName, shadowRoot } = event.target as Element;
  const { value, propertyName, newValue, error } = event as Event & Record<string, unknown>;
  const isSecret = shadowRoot?.querySelector('[type=password]');
  const state = JSON.stringify(propertyName ? newValue : value);
  tell({
    kind: propertyName ? 'state' : 'event',
    title: `${id || localName} · ${(propertyName as string | undefined) ?? event.type}`,
    detail: isSecret ? undefined : ((error as Error | undefined)?.message ?? state),
  });
}

const ownEvents = [
  'dataChanged',
  'actionPerformed',
  'serviceReturned',
  'serviceFailed',
  'propertyChange',
];
for (const type of ownEvents) addEventListener(type, report, true);

// Any other event matters only where it starts a wire.
const wires = [...document.querySelectorAll('jolt-wire')];
for (const type of new Set(wires.map((wire) => wire.getAttribute('on') ?? ''))) {
  const startsWire = ({ id }: Element): boolean =>
    wires.some((wire) => wire.getAttribute('on') === type && wire.getAttribute('from') === id);
  if (!ownEvents.includes(type))
    addEventListener(type, (event) => startsWire(event.target as Element) && report(event), true);
}

const realFetch = fetch;

/** Direct mode. A query may hold a key, so it is not shown. */
async function tracedFetch(address: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const request = new Request(address, init);
  const title = `${request.method} ${request.url.replace(/\?.*/, '')}`;
  const started = performance.now();
  const response = await realFetch(request);
  tell({
    kind: 'fetch',
    title,
    detail: `Status ${response.status}`,
    milliseconds: performance.now() - started,
    isFailure: !response.ok,
  });
  return response;
}

Object.assign(window, { WebSocket: RelayedSocket, fetch: tracedFetch });
