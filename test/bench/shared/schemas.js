// Neutral field list ({ name, label, options? }) to each peer's schema. Every field is required.
export const formJsSchema = (fields) => ({
  type: 'default',
  components: fields.map(({ name, label, options }) => ({
    type: options ? 'select' : 'textfield',
    key: name,
    label,
    validate: { required: true },
    ...(options && { values: options }),
  })),
});

export const surveySchema = (fields) => ({
  elements: fields.map(({ name, label, options }) => ({
    type: options ? 'dropdown' : 'text',
    name,
    title: label,
    isRequired: true,
    ...(options && { choices: options.map((o) => ({ value: o.value, text: o.label })) }),
  })),
});

export const formioSchema = (fields) => ({
  display: 'form',
  components: fields.map(({ name, label, options }) => ({
    type: options ? 'select' : 'textfield',
    key: name,
    label,
    input: true,
    validate: { required: true },
    ...(options && { data: { values: options } }),
  })),
});
