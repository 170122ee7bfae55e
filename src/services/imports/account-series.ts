import type { Caller } from '../../values/access';
import { taxIdOf } from '../../rules/accounts/accounts';
import type { ImportAccountRequest } from '../../imports/request';
import type { Operator } from '../../book/operator';
import { readLineNumber } from '../../values/phone-number';
import type { Refusal } from '../../values/refusal';
import { sha256OfJson } from '../../store/ids';
import { inSlices } from '../../store/turns';
import { mapEach, type Work } from '../../values/work';
import { importAccountAfter } from '../actions/imports';
import { recall } from '../changes/idempotency';
import { perform } from '../changes/perform';
import type { Core } from '../core';
import { fingerprintOf } from '../keys/fingerprint';

/** The accounts of one file, imported one after another. A dry run answers for each as the real run would. */
export class AccountSeries {
  private readonly taken = new Set<string>();
  private readonly action = importAccountAfter(this.taken);

  constructor(
    private readonly core: Core,
    private readonly caller: Caller,
    private readonly operator: Operator,
    private readonly dryRun: boolean,
  ) {}

  /** An account's content is its idempotency key, by which a second run knows what the first one took. */
  async take(request: ImportAccountRequest): Promise<'ACCEPTED' | 'DUPLICATE' | readonly Refusal[]> {
    const { core, caller, action, dryRun } = this;
    const claims = await inSlices(this.claimsOf(request));
    // One that clashes with an earlier account of the same file goes without, and is refused like any other.
    const clashes = claims.some((claim) => this.taken.has(claim));
    const key = clashes ? null : `import-${await inSlices(sha256OfJson(request))}`;
    const earlier = key
      ? await recall(core.database, await inSlices(fingerprintOf(caller, key, action.name, request)))
      : null;
    const answer = earlier ?? (await perform(core, caller, action, request, { dryRun, idempotencyKey: key }));
    if (!answer.accepted) return answer.refusals;
    for (const claim of claims) this.taken.add(claim);
    return earlier ? 'DUPLICATE' : 'ACCEPTED';
  }

  private *claimsOf(request: ImportAccountRequest): Work<string[]> {
    const numbers = yield* mapEach(request.lines, ({ phoneNumber }) =>
      readLineNumber(phoneNumber, this.operator.country),
    );
    return [taxIdOf(request), ...numbers].filter((claim) => claim !== null);
  }
}
