import * as v from 'valibot';

export const text = v.string('It must be text.');
export const flag = v.boolean('It must be true or false.');
export const number = v.pipe(v.number('It must be a number.'), v.finite('It must be a number.'));
const notCount = 'It must be a whole number, 0 or more.';
export const count = v.pipe(
  v.number(notCount),
  v.check((n) => Number.isSafeInteger(n) && n >= 0, notCount),
);
export const filledText = v.pipe(text, v.nonEmpty('It must not be empty.'));
export const listOf = (item: v.GenericSchema): v.GenericSchema =>
  v.array(item, 'It must be a list.');
export const oneOf = (values: readonly string[]): v.GenericSchema =>
  v.picklist(values, `It must be one of ${values.join(', ')}.`);
