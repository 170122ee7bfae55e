import { InputType, ObjectType } from 'type-graphql';
import { fitted, LONGEST_REPLY, refused, type Reply } from '../../rules/prepaid/replies';
import { dialUssd, grantData, receiveSms, rechargeLine } from '../../services/actions/prepaid';
import type { Instant } from '../../values/calendar';
import { businessMutation } from '../answers/business-mutation';
import { MoneyInput } from '../answers/money.type';
import { Payload } from '../answers/payload';
import { LinePayload, OnLineInput } from '../lines/line.mutations';
import { Required, WithDefault } from '../toolkit/fields';
import { DateTime, SafeInt } from '../toolkit/scalars';

@ObjectType({
  implements: Payload,
  description: 'The answer to USSD or SMS. The reply is set on a refusal too: the user has to be told.',
})
class SelfServicePayload extends Payload<Reply> {
  @Required(() => String, `For the subscriber: Croatian in the GSM alphabet, ${LONGEST_REPLY} characters at most.`)
  get reply(): string {
    return this.answer.accepted?.result.reply ?? fitted(refused(this.answer.refusals[0]?.code ?? 'INVALID_INPUT'));
  }

  @Required(() => Boolean, 'The reply is a menu: keep the USSD session open.')
  get awaitsChoice(): boolean {
    return this.answer.accepted?.result.awaitsChoice ?? false;
  }
}

@InputType({ description: 'Money paid for a prepaid line outside Timski, with a voucher or a card.' })
class RechargeLineInput extends OnLineInput {
  @Required(() => MoneyInput, 'Credited at face value, and not invoiced.') amount!: MoneyInput;
}

@InputType({ description: 'Prepaid data that another system awards.' })
class GrantDataInput extends OnLineInput {
  @Required(() => String, "One of the price list's buckets, such as ONLINE_BONUS. It decides the order of spending.")
  bucketCode!: string;
  @Required(() => SafeInt, 'How much.') bytes!: number;
  @Required(() => DateTime, 'When the rest is lost.') expiresAt!: Instant;
}

@InputType({ description: 'A USSD code that a subscriber dialled.' })
class DialUssdInput {
  @Required(() => String, "The subscriber's number.") phoneNumber!: string;
  @Required(() => String, 'Such as *111#.') code!: string;
  @WithDefault(() => [String], [], 'The choices made so far in a menu.') choices!: string[];
}

@InputType({ description: 'An SMS that a subscriber sent to a service number.' })
class ReceiveSmsInput {
  @Required(() => String, "The subscriber's number.") phoneNumber!: string;
  @Required(() => String, 'The service number, such as 063 7790.') to!: string;
  @Required(() => String, 'The message. Case and spaces do not matter.') text!: string;
}

export const prepaidMutations = [
  businessMutation(rechargeLine, RechargeLineInput, LinePayload, 'Adds to a prepaid balance.'),
  businessMutation(grantData, GrantDataInput, LinePayload, "Fills one of a prepaid line's data buckets."),
  businessMutation(dialUssd, DialUssdInput, SelfServicePayload, 'Answers a USSD code or a step of its menu.'),
  businessMutation(
    receiveSms,
    ReceiveSmsInput,
    SelfServicePayload,
    'Answers an SMS keyword. The message itself is billed from its usage record.',
  ),
];
