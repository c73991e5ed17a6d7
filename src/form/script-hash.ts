import { sha256 } from '@noble/hashes/sha2';

/** The source by which a content security policy allows this inline text, without its quotes. */
export function policyHash(text: string): string {
  return `sha256-${btoa(String.fromCharCode(...sha256(text)))}`;
}
