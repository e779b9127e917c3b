// What the lists of users and of tokens share: sending a change, and showing a new secret once.

import { h } from "preact";
import { useState } from "preact/hooks";
import { call, useAction } from "../api.js";
import { failure } from "../widgets.js";

/** @param {() => void} reload the list that changes */
export function useChanges(reload) {
  const action = useAction();
  const [shown, setShown] = useState({ title: "", secret: "" });
  const [done, setDone] = useState(0);
  return {
    busy: action.busy,
    /** Counts the changes made. As a form's key, it empties the form after each. */
    done,

    /**
     * @param {string} path
     * @param {object} body
     * @param {string} [title] of the secret in the answer
     */
    send(path, body, title = "") {
      action.run(async () => {
        const answer = await call(path, body).finally(reload);
        setShown({ title, secret: answer?.secret ?? "" });
        setDone((count) => count + 1);
      });
    },

    notice:
      failure(action.error) ??
      (shown.secret &&
        h(
          "p",
          { class: "notice good secret", role: "status" },
          `${shown.title}, shown only this once: `,
          h("code", null, shown.secret),
        )),
  };
}

/**
 * A button for what cannot be undone.
 *
 * @param {string} text
 * @param {string} question says whom it concerns
 * @param {() => void} proceed
 */
export function askFirst(text, question, proceed) {
  return h(
    "button",
    {
      type: "button",
      title: question,
      onClick: () => confirm(question) && proceed(),
    },
    text,
  );
}
