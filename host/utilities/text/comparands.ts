// The faults of usage that diff and cmp word alike.
import type { ByteString } from '../../core/bytes.ts';
import { Failure, type Process } from '../support/process.ts';

/** diff and cmp put their name before the advice too. */
export function comparisonUsage({ name }: Process, message: ByteString): Failure {
  return new Failure(`${message}\n${name}: Try '${name} --help' for more information.`, 2);
}

export function checkComparands(process: Process, operands: ByteString[], minimum: number, maximum: number): void {
  if (operands.length < minimum) throw comparisonUsage(process, `missing operand after '${process.args.at(-1) ?? process.name}'`);
  if (operands.length > maximum) throw comparisonUsage(process, `extra operand '${operands[maximum]}'`);
}
