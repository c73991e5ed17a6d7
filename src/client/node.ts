import { WebSocket as NodeWebSocket } from 'ws';
import { sockets } from './web-socket.js';

sockets.open = (url) => new NodeWebSocket(url) as unknown as WebSocket;

export * from './index.js';
export { readFormPost } from './form-post.js';
export type { FormPost, FormPostOptions } from './form-post.js';
export { JoltSessionPool } from './session-pool.js';
export type { PoolOptions, ServiceCaller } from './session-pool.js';
export { JoltTemplate } from './template.js';
