// The queries to choose from: the investigations, the team's, and one's own history.

import { Fragment, h } from "preact";
import { useState } from "preact/hooks";
import { call, useAction } from "../api.js";
import { failure, remark, toggles, whenLoaded } from "../widgets.js";
import { draftOf } from "./draft.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Loaded } from "../api.js" */
/** @import { Session } from "../team/types.js" */
/** @import { Draft, NamedQuery, Offer } from "./types.js" */

/**
 * @param {{
 *   offer: Loaded<Offer>, history: Draft[], session: Session, draft: Draft,
 *   onOpen: (draft: Draft) => void, onForget: () => void,
 * }} props
 */
export function Library({ offer, history, session, draft, onOpen, onForget }) {
  const [shelf, setShelf] = useState("Investigations");
  const action = useAction();

  /**
   * @param {Draft} choice
   * @param {...ComponentChildren} text
   */
  const opener = (choice, ...text) =>
    h(
      "button",
      {
        class: "opener",
        "aria-current": choice.cypher === draft.cypher,
        onClick: () => onOpen(choice),
      },
      ...text,
    );

  /** @param {NamedQuery} query */
  const remove = ({ name }) =>
    confirm(`Remove “${name}” for the whole team?`) &&
    action.run(() => call("queries/remove", { name }).then(offer.reload));

  /** @param {NamedQuery} query */
  const item = (query) =>
    h(
      "li",
      { key: query.name },
      opener(
        draftOf(query),
        h("strong", null, query.name),
        h("span", { class: "muted" }, query.description),
        query.author &&
          h("span", { class: "muted" }, `Saved by ${query.author}`),
      ),
      query.author &&
        (query.author === session.user || session.role === "admin") &&
        h(
          "button",
          {
            "aria-label": `Remove ${query.name}`,
            onClick: () => remove(query),
          },
          "Remove",
        ),
    );

  const earlier = () =>
    history.length === 0
      ? remark("The queries that you run are kept here, in this browser.")
      : h(
          Fragment,
          null,
          h(
            "ul",
            null,
            history.map((old) =>
              h(
                "li",
                null,
                opener(
                  old,
                  h("code", null, old.cypher),
                  h("code", { class: "muted" }, old.parameters),
                ),
              ),
            ),
          ),
          h(
            "p",
            { class: "padded" },
            h("button", { onClick: onForget }, "Clear the history"),
          ),
        );

  /** @param {Offer} offered */
  const named = ({ queries }) => {
    const shown = queries.filter(
      ({ author }) => (author !== null) === (shelf === "Saved"),
    );
    return shown.length === 0
      ? remark("Nobody has saved a query yet.")
      : h("ul", null, shown.map(item));
  };

  return h(
    "aside",
    { class: "panel console-library", "aria-label": "Queries" },
    h(
      "header",
      { class: "row" },
      toggles(
        "Queries to list",
        ["Investigations", "Saved", "History"],
        shelf,
        setShelf,
      ),
    ),
    failure(action.error),
    shelf === "History" ? earlier() : whenLoaded(offer, named),
  );
}
