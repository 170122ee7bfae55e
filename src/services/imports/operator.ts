import { type Caller, reachesOperator } from '../../values/access';
import type { Operator } from '../../book/operator';
import type { Core } from '../core';
import { badInput } from '../errors';

/** The operator that a file is for. */
export function operatorToImportFor({ catalog }: Core, caller: Caller, code: string): Operator {
  const operator = reachesOperator(caller, code) && catalog.get(code);
  if (operator) return operator;
  const codes = [...catalog.keys()].filter((each) => reachesOperator(caller, each)).join(', ');
  throw badInput(`The operator must be one of: ${codes}.`, `Operator mora biti jedan od: ${codes}.`);
}
