/** Node 20 has no `WebSocket`, so its entry point puts the one from `ws` here. */
export const sockets = {
  open: (url: string): WebSocket => new WebSocket(url),
};
