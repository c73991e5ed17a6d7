/** A form whose controls are bound to a service. It carries the definition, so it needs no gateway. */
export function joltMarkup(fields) {
  const params = fields.map(({ name }) => ({
    name,
    type: 'string',
    access: 'in',
    count: 1,
    required: true,
  }));
  const inputs = fields.map(({ name }) => ({ param: name, in: 'query', name }));
  const backend = { kind: 'http', url: location.origin, method: 'POST', path: '/save', inputs };
  const service = {
    name: 'SAVE',
    package: 'BENCH',
    exported: true,
    inbuf: 'FML32',
    outbuf: 'FML32',
    backend,
    params,
  };
  const controls = fields.map(({ name, label, options }) => {
    const tag = options ? 'jolt-choice' : 'jolt-text-field';
    const children = options?.map(
      (option) => `<option value="${option.value}">${option.label}</option>`,
    );
    return `<${tag} id="${name}" service="save" field="${name}" label="${label}">${children?.join('') ?? ''}</${tag}>`;
  });
  return `<jolt-form version="1"><jolt-api id="api" definitions='${JSON.stringify([service])}'></jolt-api>
    <jolt-service id="save" name="SAVE"></jolt-service>${controls.join('')}
    <jolt-button id="send" service="save">Save</jolt-button></jolt-form>`;
}
