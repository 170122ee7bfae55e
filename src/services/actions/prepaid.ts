import { decideRecharge } from '../../rules/prepaid/balance';
import type { Reply, SmsRequest, UssdRequest } from '../../rules/prepaid/replies';
import { decideGrant } from '../../terms/dodatni/grants';
import { answerOptionsSms, answerUssd } from '../../terms/dodatni/self-service';
import { answerSuperNumberSms, superNumberArgument } from '../../terms/optimum/self-service';
import { readPhoneNumber } from '../../values/phone-number';
import { type Action, by, plainAction } from '../changes/action';
import { onLine } from './lines';
import { isPortedIn } from './options';

interface FromNumber {
  readonly phoneNumber: string;
}

const fromNumber = by('number', 'phoneNumber');

export const rechargeLine = plainAction('rechargeLine', 'MANAGE_BILLING', onLine, decideRecharge);
export const grantData = plainAction('grantData', 'MANAGE_BILLING', onLine, decideGrant);

export const dialUssd: Action<FromNumber & UssdRequest, Reply> = {
  name: 'dialUssd',
  needs: 'SELF_SERVICE',
  about: fromNumber,
  alone: true,
  decide: (draft, input, { subjectId }) => answerUssd(draft, subjectId, input),
};

export const receiveSms: Action<FromNumber & SmsRequest, Reply> = {
  name: 'receiveSms',
  needs: 'SELF_SERVICE',
  about: fromNumber,
  alone: true,
  async decide(draft, input, context) {
    const { subjectId } = context;
    const { selfService } = draft.prices;
    const to = readPhoneNumber(input.to, draft.operator.country)?.e164;
    if (!selfService || to !== selfService.superNumber.number) return answerOptionsSms(draft, subjectId, input);
    const portedIn = await isPortedIn(context, draft, superNumberArgument(input.text, selfService));
    return answerSuperNumberSms(draft, subjectId, input.text, selfService, portedIn);
  },
};
