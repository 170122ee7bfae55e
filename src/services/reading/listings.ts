/** All that the API knows of the store: the lists that `Reader.page` runs, their pages, and the shapes of their rows. */
export * from '../../store/listings';
export { offerListing } from '../../store/offers';
export { CursorError, pageAmong, type CursorKey, type Listing, type Page, type PageRequest } from '../../store/paging';
export type { PortfolioFilter, PortfolioOrder } from '../../store/portfolio';
export { receiptListing } from '../../store/receipts';
export type { ApiKey } from '../../store/tables/access';
export type { StoredEvent } from '../../store/tables/events';
export type { AttemptResult, Delivery, DeliveryStatus, WebhookEndpoint } from '../../store/tables/webhooks';
