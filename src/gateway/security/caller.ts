import type { ServiceUser } from '../../connectors/connector.js';

export const adminRole = 'admin';

/** Who is asking. */
export interface Caller extends ServiceUser {
  /** True for a page whose origin is not admitted. It may use `anyOrigin` packages only. */
  readonly foreign: boolean;
}

export function isAdministrator(caller: Caller): boolean {
  return caller.roles.includes(adminRole);
}

/** One of `roles` is enough. No roles at all admit everyone. */
export function hasRole(caller: Caller, roles: readonly string[] | undefined): boolean {
  if (!roles?.length || isAdministrator(caller)) return true;
  return roles.some((role) => caller.roles.includes(role));
}

/** Whose write ids these are. A name that was only claimed never shares a real user's. */
export function ownerOf({ authenticated, name }: Caller): string {
  return `${authenticated ? 'user' : 'guest'}:${name}`;
}
