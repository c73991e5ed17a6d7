import { ServiceError, SessionError } from '../model/errors.js';
import {
  fromFailure,
  type MethodName,
  type Methods,
  refusedCloseCode,
  type ResponseFrame,
  socketPath,
} from '../model/protocol.js';
import { sockets } from './web-socket.js';

interface Pending {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** JSON-RPC on one WebSocket, with any number of requests in flight. */
export class RpcSocket {
  readonly #socket: WebSocket;
  readonly #pending = new Map<number, Pending>();
  /** Frames that wait for the socket to open; undefined once it has. */
  #unsent: string[] | undefined = [];
  #lastId = 0;
  #closedBy?: Error;

  constructor(
    address: string,
    private readonly onClose: () => void,
  ) {
    const socket = (this.#socket = sockets.open(address.replace('http', 'ws') + socketPath));
    socket.onopen = () => {
      for (const frame of this.#unsent ?? []) socket.send(frame);
      this.#unsent = undefined;
    };
    socket.onmessage = ({ data }) => this.#receive(JSON.parse(data as string) as ResponseFrame);
    // A close event follows; `ws` throws an error that nobody listens for.
    socket.onerror = () => undefined;
    socket.onclose = ({ code, reason }) => {
      const message = this.#unsent
        ? `Cannot reach the gateway at ${address}. Check that it is running.`
        : `The connection to the gateway at ${address} was lost.`;
      const isRefusal = code === refusedCloseCode;
      this.close(new SessionError(isRefusal ? 'TPEPERM' : 'TPEIO', isRefusal ? reason : message));
    };
  }

  request<Name extends MethodName>(
    method: Name,
    params: Methods[Name]['params'],
  ): Promise<Methods[Name]['result']> {
    return new Promise((resolve, reject) => {
      if (this.#closedBy) throw this.#closedBy;
      const id = ++this.#lastId;
      const frame = JSON.stringify({ jsonrpc: '2.0', id, method, params });
      this.#pending.set(id, { resolve, reject });
      if (this.#unsent) this.#unsent.push(frame);
      else this.#socket.send(frame);
    });
  }

  #receive({ id, result, error }: ResponseFrame): void {
    const pending = this.#pending.get(id as number);
    this.#pending.delete(id as number);
    if (error) pending?.reject(fromFailure(error.data, ServiceError));
    else pending?.resolve(result);
  }

  close(reason: Error): void {
    if (this.#closedBy) return;
    this.#closedBy = reason;
    this.#socket.close();
    this.onClose();
    for (const pending of this.#pending.values()) pending.reject(reason);
    this.#pending.clear();
  }
}
