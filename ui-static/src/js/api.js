// Talking to the server.

import { useEffect, useState } from "preact/hooks";

/** Fired on the window when the server no longer knows our session. */
export const LOGGED_OUT = "sendwatch:logged-out";

/**
 * Sends a request: a POST if it has a body. Throws an Error that says what went wrong.
 *
 * @param {string} path below /api/, with its query
 * @param {object | File} [body] a file goes as it is, anything else as JSON
 * @returns {Promise<any>}
 */
export async function call(path, body) {
  return (await send(path, body)).json().catch(() => null);
}

/**
 * Posts JSON, and saves the answer as a file.
 *
 * @param {string} path
 * @param {object} body
 * @param {string} name the file's
 */
export async function download(path, body, name) {
  saveAs(await (await send(path, body)).blob(), name);
}

/**
 * @param {Blob} content
 * @param {string} name the file's
 */
export function saveAs(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/**
 * @param {string} path
 * @param {object | File} [body]
 * @returns {Promise<Response>} a successful one; an Error has the status as its cause
 */
async function send(path, body) {
  const isFile = body instanceof File;
  const options = body && {
    method: "POST",
    headers: {
      "Content-Type": isFile ? "application/octet-stream" : "application/json",
    },
    body: isFile ? body : JSON.stringify(body),
  };
  const response = await fetch(`api/${path}`, options).catch((cause) => {
    throw new Error("The server does not answer. Is Sendwatch still running?", {
      cause,
    });
  });
  if (response.status === 401) {
    window.dispatchEvent(new Event(LOGGED_OUT));
  }
  if (!response.ok) {
    const answer = await response.json().catch(() => null);
    throw new Error(
      answer?.error ?? `The server answered ${response.status}.`,
      { cause: response.status },
    );
  }
  return response;
}

/**
 * @template T
 * @typedef {{ data?: T, error?: string, reload: () => void }} Loaded
 */

/**
 * Loads a resource, and again whenever the request changes. An answer to an earlier request is
 * never shown for a later one.
 *
 * @param {string} resource
 * @param {Record<string, string>} [parameters]
 * @returns {Loaded<any>}
 */
export function useApi(resource, parameters = {}) {
  const path = `${resource}?${new URLSearchParams(parameters)}`;
  const [reloads, setReloads] = useState(0);
  const [answer, setAnswer] = useState(
    /** @type {{ path: string, data?: unknown, error?: string }} */ ({
      path: "",
    }),
  );
  useEffect(() => {
    let wanted = true;
    call(path).then(
      (data) => wanted && setAnswer({ path, data }),
      (error) => wanted && setAnswer({ path, error: error.message }),
    );
    return () => {
      wanted = false;
    };
  }, [path, reloads]);
  return {
    ...(answer.path === path ? answer : {}),
    reload: () => setReloads((count) => count + 1),
  };
}

/** @returns {string[]} the names that accounts can be assigned to; none until they are loaded */
export function useTeam() {
  return useApi("team").data?.names ?? [];
}

/** Fired on the window when an analyst has changed something that pages show. */
export const CHANGED = "sendwatch:changed";

/**
 * Like useApi, but loads again after every such change.
 *
 * @param {string} resource
 * @param {Record<string, string>} [parameters]
 * @returns {Loaded<any>}
 */
export function useLiveApi(resource, parameters) {
  const loaded = useApi(resource, parameters);
  useEffect(() => {
    window.addEventListener(CHANGED, loaded.reload);
    return () => window.removeEventListener(CHANGED, loaded.reload);
  }, []);
  return loaded;
}

/**
 * The state of a control that sends something: whether it is busy, and why it last failed.
 *
 * @returns {{ busy: boolean, error: string, run: (work: () => Promise<unknown>) => void }}
 */
export function useAction() {
  const [state, setState] = useState({ busy: false, error: "" });
  return {
    ...state,
    run(work) {
      setState({ busy: true, error: "" });
      work().then(
        () => setState({ busy: false, error: "" }),
        (error) => setState({ busy: false, error: error.message }),
      );
    },
  };
}
