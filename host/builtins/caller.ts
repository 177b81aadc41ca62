import { FAILURE, parseInteger, SUCCESS, type Call } from './support.ts';

export function caller(call: Call): number {
  const calls = call.shell.calls();
  if (calls.length === 0) return FAILURE;
  const [operand] = call.options('').operands;
  if (operand === undefined) {
    call.printLine(`${calls[0].line} ${calls[1]?.file ?? 'NULL'}`);
    return SUCCESS;
  }
  const depth = parseInteger(operand) ?? call.usage(`${operand}: invalid number`);
  if (depth < 0 || depth + 1 >= calls.length) return FAILURE;
  call.printLine(`${calls[depth].line} ${calls[depth + 1].name} ${calls[depth + 1].file}`);
  return SUCCESS;
}
