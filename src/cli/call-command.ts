import { Command } from 'commander';
import { ApplicationError, type JoltMessage, JoltError, JoltSession } from '../client/node.js';
import { quote } from '../model/wording.js';
import { type GatewayFlags, withGateway, withGatewayFlags } from './reach-gateway.js';

/** A field that is named again gets another occurrence; `FIELD[2]=…` names one. */
function fill(input: JoltMessage, assignment: string): void {
  const [, field, occurrence, value] = /^([^=]+?)(?:\[(\d+)\])?=([^]*)$/.exec(assignment) ?? [];
  if (!field) throw new JoltError('TPEINVAL', `${quote(assignment)} is not FIELD=VALUE.`);
  if (occurrence) input.set(field, value, Number(occurrence));
  else input.add(field, value);
}

const print = (output: unknown): void => console.log(JSON.stringify(output, null, 2));

function call(
  name: string,
  assignments: string[],
  flags: GatewayFlags & { id?: string },
): Promise<void> {
  // Ids belong to their caller, and without --url that would be someone else.
  if (flags.id && !flags.url) throw new JoltError('TPEINVAL', '--id needs --url.');
  return withGateway(flags, async (access) => {
    const session = new JoltSession(access);
    try {
      const service = await session.service(name);
      for (const assignment of assignments) fill(service.input, assignment);
      print(await service.call({ id: flags.id }));
    } catch (error) {
      if (error instanceof ApplicationError) print(error.output);
      throw error;
    } finally {
      await session.logoff();
    }
  });
}

export function callCommand(): Command {
  return withGatewayFlags(new Command('call'))
    .description('call a service and print its output as JSON')
    .argument('<service>')
    .argument('[field=value...]', 'the input; repeat a field for several occurrences')
    .option('--id <id>', 'the id of a write, so that running this again does not repeat it')
    .action(call);
}
