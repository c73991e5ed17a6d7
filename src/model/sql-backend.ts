/** A service that is one SQL statement. */
export interface SqlBackend {
  kind: 'sql';
  /** The name of a source in the gateway's configuration. */
  source: string;
  /** With a `:NAME` for each input parameter. */
  statement: string;
}
