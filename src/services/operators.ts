import { type Caller, reachesOperator } from '../values/access';
import type { Operator } from '../book/operator';
import type { Core } from './core';
import { badInput, type Rejection } from './errors';

/** The operator that a file is for. */
export function operatorToImportFor(core: Core, caller: Caller, code: string): Operator {
  const operator = reachesOperator(caller, code) && core.catalog.get(code);
  if (operator) return operator;
  throw unknownOperator(core, caller);
}

export function unknownOperator({ catalog }: Core, caller: Caller): Rejection {
  const codes = [...catalog.keys()].filter((each) => reachesOperator(caller, each)).join(', ');
  return badInput(`The operator must be one of: ${codes}.`, `Operator mora biti jedan od: ${codes}.`);
}
