import { findParam, flows, type ParamDefinition } from '../../model/definition.js';
import { type HttpKeys, unmatchedField } from '../../model/http-backend.js';
import { isRecord, type Message, type Value } from '../../model/message.js';
import { Misfit } from '../../model/misfit.js';
import { toScalar } from '../../model/scalar.js';
import { printJson, textOf } from './exact-numbers.js';

/** The output that a reply gives. What does not fit goes, by its path, in the unmatched field. */
export function fitReply(params: ParamDefinition[], reply: object, keys: HttpKeys = []): Message {
  const unmatched: [string, unknown][] = [];

  function fitValue(param: ParamDefinition, data: unknown, path: string, at: string): Value {
    if (data === null) return null;
    if (param.params && isRecord(data)) return fitGroup(param.params, data, `${path}.`, `${at}.`);
    const text = param.format === 'json' ? printJson(data) : textOf(data);
    // Some APIs write every number with a fraction.
    const isWhole = /^(byte|short|integer|long)$/.test(param.type);
    const scalar = toScalar(param.type, isWhole ? text.replace(/\.0+$/, '') : text);
    if (!(scalar instanceof Misfit)) return scalar;
    unmatched.push([at, data]);
    return null;
  }

  function fitGroup(members: ParamDefinition[], data: object, prefix: string, at: string): Message {
    const message: Message = {};
    for (const [key, raw] of Object.entries(data)) {
      const param =
        members.find(
          (member) =>
            flows(member, 'out') &&
            keys.some(([path, wire]) => wire === key && path === prefix + member.name),
        ) ?? findParam(members, key, 'out');
      if (raw === null) continue;
      if (!param || prefix + param.name === unmatchedField) {
        unmatched.push([at + key, raw]);
        continue;
      }
      const { name, count } = param;
      const isList = Array.isArray(raw) && (count !== 1 || param.format !== 'json');
      const items: unknown[] = isList ? raw : [raw];
      if (count && items.length > count) unmatched.push([at + key, raw]);
      const values = items
        .slice(0, count || undefined)
        .map((item, index) =>
          fitValue(param, item, prefix + name, at + key + (isList ? `[${index}]` : '')),
        );
      const value = count === 1 ? (values[0] ?? null) : values;
      if (value !== null) message[name] = value;
    }
    return message;
  }

  const output = fitGroup(params, reply, '', '');
  if (unmatched.length && findParam(params, unmatchedField, 'out')) {
    output[unmatchedField] = printJson(Object.fromEntries(unmatched));
  }
  return output;
}
