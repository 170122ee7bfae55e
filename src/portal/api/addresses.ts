/** Every script lies in `/portal/assets/`, under whatever path a proxy gives the server. */
const SCRIPT = import.meta.url;

export const SERVER = new URL('../../', SCRIPT);
export const PORTAL = new URL('portal', SERVER);
