/** Who may talk to the browser host. Any web page and any user of the machine can reach a loopback port. */
import { createHash, timingSafeEqual } from 'node:crypto';
import { parse, serialize } from 'hono/utils/cookie';
import type { Handler } from '../workbench/handler.ts';

/** On any port, since an SSH tunnel may end on another. Other names could be a page's own, rebound to loopback. */
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

const refusal = (status: number, text: string): Response => new Response(`${text}\n`, { status });

export function guarded(handler: Handler, token: string): Handler {
  const isToken = (given?: string | null): boolean => timingSafeEqual(digest(given ?? ''), digest(token));
  return (request) => {
    const { headers } = request;
    const host = headers.get('host') ?? '';
    if (!LOOPBACK.test(host)) return refusal(403, 'Meniscus answers on localhost only.');
    // A page on another port of localhost is the same site, so the browser would send it our cookie.
    const isOwnPage = ['same-origin', 'none'].includes(headers.get('sec-fetch-site') ?? 'none');
    const url = new URL(request.url);
    const isEntry =
      request.method === 'GET' && url.pathname === '/' && isToken(url.searchParams.get('token'));
    if ((headers.get('origin') ?? `http://${host}`) !== `http://${host}` || !(isOwnPage || isEntry)) {
      return refusal(403, 'Meniscus answers its own pages only.');
    }

    // Cookies ignore ports, so each server needs a name of its own.
    const cookie = `meniscus-${host.replace(/\W/g, '')}`;
    if (isEntry) {
      // A page, not a redirect: after a link from another site, a redirect would still count as cross-site.
      return new Response(
        '<!doctype html><title>Meniscus</title><meta http-equiv="refresh" content="0; url=/">',
        {
          headers: {
            'Content-Type': 'text/html',
            'Cache-Control': 'no-store',
            'Referrer-Policy': 'no-referrer',
            'Set-Cookie': serialize(cookie, token, { httpOnly: true, sameSite: 'Strict', path: '/' }),
          },
        },
      );
    }
    const given =
      headers.get('authorization')?.replace(/^Bearer /, '') ?? parse(headers.get('cookie') ?? '')[cookie];
    return isToken(given)
      ? handler(request)
      : refusal(401, 'Open the whole address that Meniscus printed, with its token.');
  };
}
