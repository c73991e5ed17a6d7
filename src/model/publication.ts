/** A form that the gateway serves at `/forms/NAME`. */
export interface Publication {
  name: string;
  /** The revision that is being served. */
  live: number;
  /** Newest first. */
  revisions: { revision: number; publishedAt: number; publishedBy: string }[];
}
