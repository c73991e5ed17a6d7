// These modules are made by the build, from the elements' sources.

declare module 'built:catalogue' {
  const entries: import('../src/form/catalogue.js').ElementEntry[];
  export default entries;
}

declare module 'built:runtime' {
  const runtime: import('../src/form/export.js').Runtime;
  export default runtime;
}

/** All the elements, after the code that relays a preview's sockets. */
declare module 'built:preview' {
  const script: { code: string };
  export default script;
}
