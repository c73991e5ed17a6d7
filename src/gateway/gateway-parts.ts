import type { Admission } from './admission.js';
import type { Dispatcher } from './dispatcher.js';
import type { Repository } from './repository.js';

/** What the routes work with. */
export interface GatewayParts {
  admission: Admission;
  repository: Repository;
  dispatcher: Dispatcher;
}
