import websocket from '@fastify/websocket';
import Fastify from 'fastify';
import { messageLimits } from '../model/limits.js';
import { socketPath } from '../model/protocol.js';
import { Admission } from './admission.js';
import type { GatewayConfig } from './config.js';
import { Database } from './database/database.js';
import { Dispatcher } from './dispatcher.js';
import { installPackages } from './install-packages.js';
import { listen } from './listen.js';
import { Repository } from './repository.js';
import { serveAssets } from './routes/assets.js';
import { serveHttpApi } from './routes/http-api.js';
import { handleErrors } from './routes/http-errors.js';
import { serveSocket } from './routes/socket.js';

export interface GatewayOptions extends GatewayConfig {
  /** The directory of the SQLite database. It is created if need be. */
  data: string;
  /** 8000 by default; 0 takes any free port. */
  port?: number;
  /** `localhost` by default. */
  host?: string;
  /** Serves the designer at `/`. */
  designer?: boolean;
  /** Receives the log, a JSON object a line. Standard error by default. */
  log?: { write(line: string): unknown };
}

export interface Gateway {
  url: string;
  close(): Promise<void>;
}

/** Starts a gateway, and resolves once it is ready for requests. */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { packages = [], host = 'localhost', port = 8000 } = options;
  const openPackages = new Set(packages.filter((p) => p.anyOrigin).map(({ name }) => name));
  const admission = new Admission({
    allowOrigins: options.allowOrigins ?? [],
    allowHosts: [host, ...(options.allowHosts ?? [])],
    servesAnyOrigin: openPackages.size > 0,
  });
  const app = Fastify({
    logger: { level: 'warn', stream: options.log ?? process.stderr },
    bodyLimit: messageLimits.bytes,
    // Browsers open spare connections and send nothing on them, which would hold a close up.
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 2048 },
  });
  const database = await Database.open(options.data);
  app.addHook('onClose', () => database.close());
  try {
    const repository = new Repository(database, openPackages);
    const connectors = await installPackages(packages, database, repository);
    const dispatcher = new Dispatcher(repository, connectors, database, app.log);
    const parts = { admission, repository, dispatcher };

    await app.register(websocket, { options: { maxPayload: messageLimits.bytes } });
    handleErrors(app);
    app.addHook('onRequest', (request, _reply, done) => {
      if (request.routeOptions.url !== socketPath) admission.checkHost(request.headers.host);
      done();
    });
    serveSocket(app, parts);
    await serveAssets(app, options.designer ?? false);
    await app.register((api, _options, done) => {
      serveHttpApi(api, parts);
      done();
    });
    return { url: `http://${await listen(app, host, port)}`, close: () => app.close() };
  } catch (error) {
    await app.close();
    throw error;
  }
}
