import { decideGrant, type GrantDataRequest } from '../../rules/dodatni/grants';
import { decideRecharge, type RechargeRequest } from '../../rules/prepaid/balance';
import {
  answerSms,
  answerUssd,
  type Reply,
  type SmsRequest,
  superNumberArgument,
  type UssdRequest,
} from '../../rules/prepaid/self-service';
import { type Action, by } from '../changes/action';
import { onLine } from './lines';
import { isPortedIn } from './options';

interface FromNumber {
  readonly phoneNumber: string;
}

const fromNumber = by('number', 'phoneNumber');

export const rechargeLine: Action<RechargeRequest> = {
  name: 'rechargeLine',
  needs: 'MANAGE_BILLING',
  about: onLine,
  decide: decideRecharge,
};
export const grantData: Action<GrantDataRequest> = {
  name: 'grantData',
  needs: 'MANAGE_BILLING',
  about: onLine,
  decide: decideGrant,
};

export const dialUssd: Action<FromNumber & UssdRequest, Reply> = {
  name: 'dialUssd',
  needs: 'SELF_SERVICE',
  about: fromNumber,
  decide: (draft, input, { subjectId }) => answerUssd(draft, subjectId, input),
};

export const receiveSms: Action<FromNumber & SmsRequest, Reply> = {
  name: 'receiveSms',
  needs: 'SELF_SERVICE',
  about: fromNumber,
  async decide(draft, input, { db, subjectId }) {
    const { selfService } = draft.prices;
    return answerSms(
      draft,
      subjectId,
      input,
      await isPortedIn(db, draft, selfService && superNumberArgument(input.text, selfService)),
    );
  },
};
