import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** N, r and p: 32 MB a hash. They are stored with each hash, so they can be raised later. */
const cost = [2 ** 15, 8, 3];

function derive(password: string, salt: string, [N, r, p]: number[]): Promise<string> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accented letter.
    scrypt(password.normalize('NFKC'), salt, 32, { N, r, p, maxmem: 2 ** 28 }, (error, key) =>
      error ? reject(error) : resolve(key.toString('base64')),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64');
  return ['scrypt', cost.join(), salt, await derive(password, salt, cost)].join('$');
}

/** Without a hash it takes just as long to say no, so that timing does not tell who exists. */
export async function verifyPassword(password: string, hash: string | undefined): Promise<boolean> {
  const [, storedCost = cost.join(), salt = '', key = ''] = hash?.split('$') ?? [];
  return isSameSecret(await derive(password, salt, storedCost.split(',').map(Number)), key);
}

export function isSameSecret(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}
