import { isRecord } from '../model/message.js';
import * as bulk from './bulk-keys.js';
import { isFieldLine } from './field-table.js';
import { recordStart } from './jrepository.js';
import { contentLines, splitPair } from './lines.js';
import type { FormatName } from './loaded-file.js';
import * as mif from './mif-keys.js';
import { isMemberLine, viewStart } from './view-file.js';

function jsonFormat(source: string): FormatName {
  try {
    const data: unknown = JSON.parse(source);
    return isRecord(data) && ('openapi' in data || 'swagger' in data) ? 'openapi' : 'json';
  } catch {
    // It may be YAML written with braces.
    return /\b(openapi|swagger)["']?\s*:\s*["']?\d/.test(source) ? 'openapi' : 'json';
  }
}

function isOpenApiYaml(source: string): boolean {
  // The top level is as far in as the first key, and a line there cannot be `service=`.
  const indent = /^( *)["'\w]/m.exec(source)?.[1]!.length ?? 0;
  const atTop = (pattern: string): boolean =>
    new RegExp(`^ {${indent}}${pattern}`, 'im').test(source);
  return atTop(`["']?(openapi|swagger)["']?[ \\t]*:`) && !atTop('service[ \\t]*=');
}

const hasKey = (keys: typeof bulk | typeof mif, key: string): boolean =>
  key === 'service' || key === 'param' || keys.serviceKeys.has(key) || keys.paramKeys.has(key);

const metadataValues = new Map([
  ['access', /^(in)?(out)?err$/i],
  ['type', /^(char|dec_t|ptr)$/i],
  ['inbuf', /^NULL$/i],
  ['outbuf', /^NULL$/i],
]);

/**
 * Metadata exports what a bulk file would hide, so a file is metadata only when it has something
 * that a bulk file cannot have, and none of the keys that only a bulk file can.
 */
function bulkOrMif(source: string): FormatName {
  let isMetadata = false;
  let services = 0;
  let letterFlags = 0;
  for (const { content } of contentLines(source)) {
    const pair = splitPair(content);
    if (!pair) continue;
    const [key, text] = [pair[0].toLowerCase(), pair[1]];
    const [inBulk, inMif] = [hasKey(bulk, key), hasKey(mif, mif.longKey(pair[0]))];
    if (inBulk && !inMif) return 'bulk';
    if ((inMif && !inBulk) || metadataValues.get(key)?.test(text)) isMetadata = true;
    if (key === 'service') services++;
    if (key === 'export' && /^[yn]$/i.test(text)) letterFlags++;
  }
  // People write Y in bulk files too, so it decides only where no service relies on the default.
  return isMetadata || (services > 0 && letterFlags === services) ? 'mif' : 'bulk';
}

/** Tells the formats apart by content alone. */
export function detectFormat(source: string): FormatName | undefined {
  if (/^\s*(\{|\[\s*[{\]])/.test(source)) return jsonFormat(source);
  if (isOpenApiYaml(source)) return 'openapi';
  // A title can look like a field or a view, so the surer signs win wherever they stand.
  let columns: FormatName | undefined;
  let heading: FormatName | undefined = /^\s*#!JOLT/i.test(source) ? 'jrepository' : undefined;
  for (const { content } of contentLines(source)) {
    if (recordStart.test(content)) return 'jrepository';
    if (/^(service|sv|param|pn)\s*=/i.test(content)) return bulkOrMif(source);
    if (columns) continue;
    if (/^\*base\s/i.test(content) || isFieldLine(content)) columns = 'fields';
    else if (isMemberLine(content)) columns = 'view';
    else if (viewStart.test(content)) heading ??= 'view';
    // JSON below a comment or a title is best refused as JSON, with a line.
    else if (content.startsWith('{')) heading ??= 'json';
  }
  return columns ?? heading;
}
