import { definePackage, type Handler } from 'jolt-forms/gateway';

const toUpper: Handler<{ STRING?: string }> = ({ input }) => ({
  STRING: input.STRING?.toUpperCase(),
});

const passThrough: Handler = ({ input }) => input;

const simpleView: Handler<{ TEXT?: string; COUNT?: number; RATE?: number }> = ({ input }) => {
  // Unlike an FML buffer, a C structure has every member, set or not.
  const { TEXT = '', COUNT = 0, RATE = 0 } = input;
  return { TEXT: TEXT.toUpperCase(), COUNT: COUNT * 2, RATE: RATE * 2 };
};

export const buffers = definePackage({
  name: 'SIMPSERV',
  definitions: new URL('buffers.bulk', import.meta.url),
  handlers: { TOUPPER: toUpper, ECHO: passThrough, PASSFML: passThrough, SIMPVIEW: simpleView },
  anyOrigin: true,
});
