import { Ctx, ID, ObjectType } from 'type-graphql';
import type { Edit, EditedField } from '../../book/events';
import { sentenceOf } from '../../rules/insights/changes';
import type { StoredEvent } from '../../services/reading/listings';
import type { Actor, Role } from '../../values/access';
import type { Instant } from '../../values/calendar';
import { AccountView } from '../accounts/account.type';
import type { Context } from '../context';
import { RoleEnum } from '../keys/key.type';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { cursorOf, listName } from '../toolkit/cursors';
import { Nullable, Required } from '../toolkit/fields';
import { DateTime, SafeInt } from '../toolkit/scalars';
import { VisibleAccount } from '../visible-account';
import { dataViewOf, EventDataUnion } from './event-data.type';

export const OF_TYPES = 'Only those of these types. An unknown type, or an empty list, is an error.';

/** An event's own cursor, and the subscription's, are those of `Account.events`. */
export function eventListOf(accountId: string): string {
  return listName('Account', 'events', accountId);
}

export const FEED = listName('Query', 'events');

@ObjectType('EventEdit', { description: 'One detail that an event changed.' })
class EditView implements Edit {
  @Required(() => String, 'Such as label, costCentre, tariffCode or barRoaming. More may be added.')
  field!: EditedField;
  @Nullable(
    () => String,
    'Its old value, or null where it had none. A bar is true or false, and an amount is plain digits.',
  )
  before!: string | null;
  @Nullable(() => String, 'Its new value, written as `before` is. Null where it was cleared.') after!: string | null;
}

@ObjectType('Actor', { description: 'Who did something, as it was then.' })
class ActorView implements Actor {
  @Required(() => ID, "Its key's id, or the id that stands for its token's subject.") id!: string;
  @Required(() => String, 'Its name.') name!: string;
  @Required(() => RoleEnum, 'Its role.') role!: Role;
}

@ObjectType('Event', {
  implements: NodeView,
  description: 'Something that happened to an account: the audit trail, and what webhooks and subscriptions deliver.',
})
export class EventView extends NodeView {
  @Required(() => String, 'Such as team.member_added or invoice.issued. More may be added.') readonly type: string;
  @Required(() => DateTime, 'In business time.') readonly occurredAt: Instant;
  @Nullable(() => ActorView, 'Who did it. Null for what the passing of time did.') readonly actor: Actor | null;

  constructor(readonly event: StoredEvent) {
    super(event.id);
    this.type = event.type;
    this.occurredAt = event.occurredAt;
    this.actor = event.actor;
  }

  static async byId(this: void, context: Context, id: string): Promise<EventView | null> {
    const event = await context.reader.event(id);
    return event && new EventView(event);
  }

  @Required(() => String, 'Pass it as `after` to `Account.events` or to the subscription, to go on from this event.')
  get cursor(): string {
    return cursorOf(eventListOf(this.event.accountId), [this.event.position]);
  }

  @Nullable(
    () => String,
    'The same for `Query.events`, and the subscription to all accounts. Set on every event that they give.',
  )
  get feedCursor(): string | null {
    const { feedBatch, accountId, position } = this.event;
    return feedBatch === null ? null : cursorOf(FEED, [feedBatch, accountId, position]);
  }

  @Required(() => [EditView], 'The details that it changed, with their old and new values. Release 1.0 kept none.')
  get edits(): readonly Edit[] {
    return this.event.edits ?? [];
  }

  @Required(
    () => String,
    'In one sentence, in the language of `Accept-Language`. Teams and lines have the names of today.',
  )
  async description(@Ctx() context: Context): Promise<string | null> {
    const visible = await VisibleAccount.of(context, this.event.accountId);
    return visible?.say(sentenceOf(visible.state, this.event)) ?? null;
  }

  @Required(() => SafeInt, "Rises, with gaps, from each of an account's events to the next. Webhooks carry it too.")
  get sequence(): number {
    return this.event.position;
  }

  @Required(() => EventDataUnion, 'What happened, as it was then. The type of the event decides its shape.')
  get data(): object {
    return dataViewOf(this.event);
  }

  @Required(() => AccountView, 'The account that it happened to, as it is now.')
  async account(@Ctx() context: Context): Promise<AccountView | null> {
    const visible = await VisibleAccount.of(context, this.event.accountId);
    return visible && new AccountView(visible);
  }
}

export const EventConnection = connectionType('Event', () => EventView);
