import { ID, InputType } from 'type-graphql';
import { Nullable, Required, WithDefault } from '../toolkit/fields';

@InputType({ description: 'Where a postpaid line goes when it leaves a team: onto a tariff, or closed.' })
export class DestinationInput {
  @Required(() => ID, 'The line that leaves.') lineId!: string;
  @Nullable(() => String, 'The tariff that it takes.') tariffCode?: string | null;
  @WithDefault(() => Boolean, false, 'It closes instead, and its instalments fall due.') close!: boolean;
}
