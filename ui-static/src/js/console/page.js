// The Cypher console. The URL holds the query, so it can be shared, but only a person runs it.

import { h } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { call, download, useAction, useApi } from "../api.js";
import { count, number } from "../format.js";
import { go } from "../route.js";
import { Panel, failure, remark } from "../widgets.js";
import { same, statement, storeHistory, storedHistory } from "./draft.js";
import { Editor } from "./editor.js";
import { Library } from "./library.js";
import { Result } from "./result.js";
import { SaveForm } from "./save-form.js";

/** @import { Loaded } from "../api.js" */
/** @import { Route } from "../route.js" */
/** @import { Session } from "../team/types.js" */
/** @import { Answer, Draft, Limits, Offer } from "./types.js" */

/** @param {{ route: Route, session: Session }} props */
export function Console({ route, session }) {
  const linked = {
    cypher: route.cypher ?? "",
    parameters: route.parameters ?? "",
  };
  const [draft, setDraft] = useState(linked);
  useLayoutEffect(() => setDraft(linked), [linked.cypher, linked.parameters]);
  const [history, setHistory] = useState(() => storedHistory(session.user));
  const [last, setLast] = useState(
    /** @type {{ draft: Draft, answer: Answer } | null} */ (null),
  );
  const [saving, setSaving] = useState(false);
  /** @type {Loaded<Offer>} */
  const offer = useApi("queries");
  const action = useAction();
  const stopping = useAction();
  const idle = !action.busy && draft.cypher.trim() !== "";

  const run = () =>
    action.run(async () => {
      const request = statement(draft);
      go(draft);
      setLast(null);
      setHistory(
        storeHistory(session.user, [
          draft,
          ...history.filter((old) => !same(old, draft)),
        ]),
      );
      setLast({ draft, answer: await call("query", request) });
    });

  /** @param {Draft} chosen */
  const open = (chosen) => {
    setDraft(chosen);
    go(chosen);
  };

  /** @param {KeyboardEvent} event */
  const onKeyDown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && idle) {
      event.preventDefault();
      run();
    }
  };

  const controls = h(
    "div",
    { class: "padded row" },
    h("button", { class: "primary", disabled: !idle, onClick: run }, "Run"),
    h(
      "button",
      {
        disabled: !action.busy,
        onClick: () => stopping.run(() => call("query/stop", {})),
      },
      "Stop",
    ),
    h(
      "button",
      {
        disabled: !idle,
        onClick: () =>
          action.run(async () =>
            download("query/export", statement(draft), "query.csv"),
          ),
      },
      "Export CSV",
    ),
    h(
      "button",
      {
        disabled: !idle,
        "aria-expanded": saving,
        onClick: () => setSaving(!saving),
      },
      "Save for the team",
    ),
    h("span", { class: "push muted" }, offer.data && limits(offer.data.limits)),
  );

  return h(
    "div",
    { class: "console" },
    h(
      "div",
      { class: "console-column" },
      h(
        Panel,
        {
          title: "Cypher console",
          tools: h(
            "span",
            { class: "push muted" },
            "Ctrl+Enter runs the query",
          ),
        },
        h(
          "div",
          { onKeyDown },
          h(Editor, {
            value: draft.cypher,
            onChange: (cypher) => setDraft((old) => ({ ...old, cypher })),
          }),
          parameters(draft.parameters, (text) =>
            setDraft((old) => ({ ...old, parameters: text })),
          ),
        ),
        controls,
        saving &&
          h(SaveForm, {
            draft,
            onSaved: () => {
              setSaving(false);
              offer.reload();
            },
          }),
      ),
      failure(action.error || stopping.error),
      last && same(last.draft, linked)
        ? h(Result, last)
        : h(
            Panel,
            { title: "Result" },
            h(
              "div",
              { role: "status" },
              remark(
                action.busy
                  ? "Running…"
                  : "Write a query or choose one, then run it.",
              ),
            ),
          ),
    ),
    h(Library, {
      offer,
      history,
      session,
      draft,
      onOpen: open,
      onForget: () => setHistory(storeHistory(session.user, [])),
    }),
  );
}

/**
 * @param {string} value
 * @param {(value: string) => void} onChange
 */
function parameters(value, onChange) {
  /** @param {Event} event */
  const onInput = (event) =>
    onChange(/** @type {HTMLInputElement} */ (event.currentTarget).value);
  return h(
    "label",
    { class: "console-parameters" },
    h("span", { class: "muted" }, "Parameters"),
    h("input", {
      name: "parameters",
      value,
      onInput,
      spellcheck: false,
      placeholder: 'JSON, such as {"top": 20} for $top',
    }),
  );
}

/** @param {Limits} limits */
function limits({ seconds, mebibytes, rows }) {
  return `Read-only · ${seconds} s · ${number(mebibytes)} MiB · ${count(rows, "row")}`;
}
