import type { Definitions } from '../../src/form/carried-definitions.js';
import { flows, type ParamDefinition } from '../../src/model/definition.js';
import { JoltError } from '../../src/model/errors.js';
import type { Message, Value } from '../../src/model/message.js';
import { toFailure } from '../../src/model/protocol.js';
import { readableName } from '../../src/model/wording.js';

function sampleValue(param: ParamDefinition, index: number): Value {
  const day = `2026-01-0${index + 1}`;
  if (param.values) return param.values[index % param.values.length]!;
  if (param.params) return sampleMessage(param.params, {}, index);
  const byType: Partial<Record<string, Value>> = {
    string: `Sample ${readableName(param.name).toLowerCase()}${param.count === 1 && !index ? '' : ` ${index + 1}`}`,
    boolean: index % 2 === 0,
    decimal: `${index + 1}23.45`,
    long: String(index + 1),
    carray: btoa('Sample'),
    date: day,
    datetime: `${day}T09:30:00Z`,
  };
  return byType[param.type] ?? index + 1;
}

function sampleMessage(params: ParamDefinition[], input: Message, row = 0): Message {
  const outputs = params.filter((param) => flows(param, 'out') && param.name !== 'STATLIN');
  return Object.fromEntries(
    outputs.map((param) => {
      const several = Array.from({ length: Math.min(3, param.count || 3) }, (_, index) =>
        sampleValue(param, index),
      );
      return [
        param.name,
        Object.hasOwn(input, param.name)
          ? input[param.name]!
          : param.count === 1
            ? sampleValue(param, row)
            : several,
      ];
    }),
  );
}

/** Answers one of a session's requests as a gateway would, with made-up values. */
export function sampleAnswer(
  definitions: Definitions,
  method: string,
  params: { service?: string; input?: Message },
): object {
  if (method === 'describe') return { result: { authLevel: 'none', needsAppPassword: false } };
  if (method === 'logon') return { result: { userName: '', roles: [], site: 'sample' } };
  if (params.service === undefined) return { result: {} };
  const service = definitions(params.service);
  if (!service) {
    const error = new JoltError(
      'TPENOENT',
      `There is no sample for ${params.service}: it is not in the cache.`,
    );
    return { error: { code: error.errno, message: error.message, data: toFailure(error) } };
  }
  return {
    result:
      method === 'call'
        ? { output: sampleMessage(service.params, params.input ?? {}), code: 0 }
        : service,
  };
}
