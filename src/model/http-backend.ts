/** A service that an HTTP API runs. */
export interface HttpBackend {
  kind: 'http';
  /** The API's base address. */
  url?: string;
}
