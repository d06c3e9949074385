/** @import {Fields, Server} from "../types.js" */
import { ExpectedError } from "../drawing/errors.js";
import { query } from "./address.js";

/** The routes of server/routes.py. @param {string} root @returns {Server} */
export function serverAt(root) {
  const url = (/** @type {string} */ route, /** @type {Fields} */ fields) => `${root}${route}?${query(fields)}`;
  return {
    url,
    async request(route, fields, body, signal) {
      const method = body ? "POST" : "GET";
      const response = await fetch(url(route, fields), { method, body, signal }).catch(() => null);
      if (response?.ok) return response;
      const isOurs =
        response &&
        [400, 403, 413, 429, 503].includes(response.status) &&
        response.headers.get("content-type")?.startsWith("text/plain");
      throw new ExpectedError(
        isOurs ? await response.text() : "The server does not answer. Try again once it is back.",
      );
    },
  };
}
