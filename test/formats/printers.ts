// Writes flat services in the formats that the product only reads.
const cType = { byte: 'char', integer: 'int' };
const typeOf = ({ type }) => cType[type] ?? type;
const joltAccess = { in: 'wr', out: 'rd', inout: 'rw' };

export const printMif = (services) =>
  services
    .flatMap((service) => [
      `service=${service.name}`,
      'servicetype=service',
      `export=${service.exported ? 'Y' : 'N'}`,
      ...service.params.map(
        (param) =>
          `\tparam=${param.name}\n\ttype=${typeOf(param)}\n\taccess=${param.access}\n\tcount=${param.count}\n\trequiredcount=0`,
      ),
    ])
    .join('\n');

export const printJrepository = (services) =>
  [
    '#!JOLT1.0',
    ...services.map(({ name, exported, params }) => {
      const members = params.map(
        (param) =>
          `\\\n\tbp:pn=${param.name}:pt=${param.type}:po=${param.count}:pa=${joltAccess[param.access]}:ep:`,
      );
      return `add SVC/${name}:vs=1:ex=${Number(exported)}:bt=FML32:${members.join('')}`;
    }),
    `add PKG/P:${services.map(({ name }) => name).join(':')}:`,
  ].join('\n');

export const printFields = (params) =>
  `*base 100\n${params.map((param, index) => `${param.name}\t${index + 1}\t${typeOf(param)}\t-\n`).join('')}`;

export const printViews = (services) =>
  services
    .flatMap(({ name, params }) => [
      `VIEW ${name}`,
      ...params.map((param) => `${typeOf(param)} ${param.name} - ${param.count || 1} - - -`),
      'END',
    ])
    .join('\n');
