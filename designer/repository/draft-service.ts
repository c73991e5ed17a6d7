import {
  listPaths,
  type ParamDefinition,
  type ServiceDefinition,
} from '../../src/model/definition.js';

/** Sets a property of a draft. What is empty is left out, as it is in a definition that was loaded. */
export function assign<Draft extends object>(
  draft: Draft,
  name: keyof Draft,
  value: unknown,
): void {
  const isEmpty =
    value === '' ||
    value === undefined ||
    value === false ||
    (Array.isArray(value) && value.length === 0);
  if (isEmpty) delete draft[name];
  else draft[name] = value as Draft[keyof Draft];
}

export const listFrom = (text: string): string[] =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

export function newService(packageName: string): ServiceDefinition {
  return {
    name: '',
    package: packageName,
    exported: false,
    inbuf: 'FML32',
    outbuf: 'FML32',
    params: [],
  };
}

/** The gateway would refuse these too, but can only point at them by their place in its JSON. */
export function missingNames(draft: ServiceDefinition): string {
  return [
    !draft.name && 'Give the service a name.',
    !draft.package && 'Give the service a package: choose one, or type a new name.',
    listPaths(draft.params).some(([, { name }]) => !name) && 'Give every parameter a name.',
  ]
    .filter(Boolean)
    .join('\n');
}

export const newParam = (): ParamDefinition => ({
  name: '',
  type: 'string',
  access: 'in',
  count: 1,
});
