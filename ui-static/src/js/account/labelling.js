// Giving an account a label, and the labels it has had.

import { h } from "preact";
import { useState } from "preact/hooks";
import { call, useAction } from "../api.js";
import { dateAndTime } from "../format.js";
import { LABELS, Panel, failure, labelBadge } from "../widgets.js";

/** @import { Label } from "../types.js" */

/** @param {{ id: string, day: string, labels: Label[], onSaved: () => void }} props newest label first */
export function Labelling({ id, day, labels, onSaved }) {
  const [note, setNote] = useState("");
  const action = useAction();
  const standing = labels.find((label) => label.day === day)?.kind;

  /** @param {string} label */
  const save = (label) =>
    action.run(async () => {
      await call("labels", { account: id, day, label, note });
      setNote("");
      onSaved();
    });

  /** @param {Event} event */
  const onInput = (event) =>
    setNote(/** @type {HTMLInputElement} */ (event.currentTarget).value);

  const buttons = [...LABELS].map(([kind, { title }]) =>
    h(
      "button",
      {
        "aria-pressed": kind === standing,
        disabled: action.busy,
        onClick: () => save(kind),
      },
      title,
    ),
  );
  return h(
    Panel,
    { title: `Label for ${day}` },
    h(
      "div",
      { class: "padded labelling" },
      h("input", {
        name: "note",
        value: note,
        onInput,
        maxLength: 2000,
        placeholder: "Note (optional), saved with the label",
        "aria-label": "Note",
      }),
      h("div", { class: "row" }, buttons),
      failure(action.error),
      labels.length > 0 &&
        h("ul", { "aria-label": "Labels so far" }, labels.map(entry)),
    ),
  );
}

/** @param {Label} label */
function entry(label) {
  return h(
    "li",
    null,
    labelBadge(label.kind),
    h(
      "small",
      { class: "muted" },
      ` for ${label.day}, by ${label.author}, ${dateAndTime(label.at)}`,
    ),
    label.note && h("div", null, label.note),
  );
}
