import { createHash } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import type { Piece } from './copy.js';

const header = { backup: 'jolt-forms', version: 1 };

/** JSON has no bytes, 64-bit integers or infinities. No other value of a row is an object. */
function toJson(value: unknown): unknown {
  if (value instanceof Uint8Array) return { bytes: Buffer.from(value).toString('base64') };
  if (typeof value === 'bigint') return { integer: String(value) };
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

function fromJson(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value;
  const { bytes, integer } = value as { bytes?: string; integer: string };
  return bytes === undefined ? BigInt(integer) : Buffer.from(bytes, 'base64');
}

/** A JSON object a line: a header, the migrations, a line for each row, counters, and a checksum. */
export async function writeBackup(file: string, content: AsyncIterable<Piece>): Promise<number> {
  const handle = await open(file, 'wx', 0o600);
  const hash = createHash('sha256');
  const write = (...values: unknown[]): Promise<void> => {
    const lines = values.map((value) => JSON.stringify(value));
    for (const line of lines) hash.update(line);
    return handle.writeFile(`${lines.join('\n')}\n`);
  };
  let count = 0;
  try {
    await write(header);
    for await (const piece of content) {
      if (!('rows' in piece)) await write(piece);
      else {
        const { rows, ...heading } = piece;
        await write(heading, ...rows.map((row) => row.map(toJson)));
        count += rows.length;
      }
    }
    await write({ sha256: hash.copy().digest('hex') });
    await handle.sync();
    return count;
  } catch (error) {
    await rm(file);
    throw error;
  } finally {
    await handle.close();
  }
}

function parseLine(line: string): object | undefined {
  try {
    return Object(JSON.parse(line)) as object;
  } catch {
    return undefined;
  }
}

function checkHeader(file: string, first: Partial<typeof header> = {}): void {
  if (first.backup !== header.backup) throw new Error(`${file} is not a backup of Jolt Forms.`);
  if (first.version !== header.version) throw new Error(`${file} needs a newer Jolt Forms.`);
}

/** @throws at the end if the file is not whole, so what it gives must not be committed before. */
export async function* readBackup(file: string): AsyncGenerator<Piece> {
  const handle = await open(file);
  const hash = createHash('sha256');
  let batch: Extract<Piece, { table: string }> | undefined;
  let number = 0;
  try {
    for await (const text of linesOf(textOf(handle.createReadStream({ autoClose: false })))) {
      const line = text.trim();
      if (!line) continue;
      const value = parseLine(line);
      if (++number === 1) checkHeader(file, value);
      else if (!value) break;
      else if (Array.isArray(value)) batch?.rows.push(value.map(fromJson));
      else {
        if (batch) yield batch;
        batch = 'table' in value ? ({ ...value, rows: [] } as unknown as typeof batch) : undefined;
        if ('migrations' in value || 'counters' in value) yield value as Piece;
        if ('sha256' in value && value.sha256 === hash.copy().digest('hex')) return;
      }
      hash.update(line);
    }
    throw new Error(`${file} is damaged or cut short.`);
  } finally {
    await handle.close();
  }
}

/** UTF-8, unless a byte-order mark says UTF-16, as after a pass through PowerShell. */
async function* textOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const marks: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(marks[chunk.toString('hex', 0, 2)]);
    yield decoder.decode(chunk, { stream: true });
  }
}

/** Breaks at CR and LF alone, since JSON leaves U+2028 in its strings as it is. */
async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of chunks) {
    const lines = chunk.split(/[\r\n]/);
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
  }
  yield rest;
}
