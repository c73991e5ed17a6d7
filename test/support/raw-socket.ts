import { once } from 'node:events';
import { WebSocket } from 'ws';

/** A WebSocket to the gateway with no class library in between. */
export async function rawSocket({ url }, options) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/jolt/ws`, options);
  const frames = [];
  const waiting = new Map();
  const closed = new Promise((resolve) =>
    socket.on('close', (code, why) => resolve([code, String(why)])),
  );
  socket.on('error', () => {});
  socket.on('message', (data) => {
    frames.push(JSON.parse(data));
    waiting.get(frames.at(-1).id)?.(frames.at(-1));
  });
  await once(socket, 'open');
  let lastId = 0;
  const ask = (method, params = {}) =>
    new Promise((resolve) => {
      const id = `request ${++lastId}`;
      waiting.set(id, resolve);
      socket.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }));
    });
  return { socket, frames, closed, ask };
}
