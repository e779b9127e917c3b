// Finds accounts, domains and IPs as the analyst types.

import { h } from "preact";
import { useRef, useState } from "preact/hooks";
import { call } from "./api.js";
import { useKeys } from "./keys.js";
import { goTo } from "./route.js";

/** @import { Route } from "./route.js" */

/** @typedef {{ kind: string, name: string, view: Route }} Match */
/** @typedef {{ typed: string, matches: Match[], error?: string }} Answer */

/**
 * @param {string} typed
 * @returns {Promise<Answer>}
 */
async function find(typed) {
  try {
    /** @type {Record<"accounts" | "domains" | "ips", string[]>} */
    const { accounts, domains, ips } = await call(
      `search?${new URLSearchParams({ q: typed })}`,
    );
    const matches = [
      ...accounts.map((name) => ({
        kind: "Account",
        name,
        view: { account: name },
      })),
      ...domains.map((name) => ({
        kind: "Domain",
        name,
        view: { page: "domain", id: name },
      })),
      ...ips.map((name) => ({
        kind: "IP",
        name,
        view: { page: "ip", id: name },
      })),
    ];
    return { typed, matches };
  } catch (error) {
    return { typed, matches: [], error: /** @type {Error} */ (error).message };
  }
}

export function Search() {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [answer, setAnswer] = useState(/** @type {Answer | null} */ (null));
  const [active, setActive] = useState(0);
  useKeys({ "/": () => input.current?.focus() });

  const typed = () => input.current?.value.trim() ?? "";

  /** An answer that comes after the analyst has typed on, or left, is dropped. */
  const update = async () => {
    const found = typed() ? await find(typed()) : null;
    if (
      !found ||
      (found.typed === typed() && document.activeElement === input.current)
    ) {
      setAnswer(found);
      setActive(0);
    }
    return found;
  };

  /** @param {Match | undefined} match */
  const choose = (match) => {
    if (match && input.current) {
      input.current.value = "";
      input.current.blur();
      goTo(match.view);
    }
  };

  /** @param {KeyboardEvent} event */
  const onKeyDown = async (event) => {
    const size = answer?.matches.length ?? 0;
    if ((event.key === "ArrowDown" || event.key === "ArrowUp") && size > 0) {
      event.preventDefault();
      setActive((active + (event.key === "ArrowDown" ? 1 : size - 1)) % size);
    } else if (event.key === "Enter") {
      choose(
        answer?.typed === typed()
          ? answer.matches[active]
          : (await update())?.matches[0],
      );
    } else if (event.key === "Escape") {
      input.current?.blur();
    }
  };

  const options = answer?.matches.map((match, i) =>
    h(
      "li",
      {
        id: `match${i}`,
        role: "option",
        class: "row",
        "aria-selected": i === active,
        onMouseDown: () => choose(match),
      },
      h("span", { class: "address" }, match.name),
      h("small", { class: "push muted" }, match.kind),
    ),
  );
  return h(
    "div",
    { class: "search push", role: "search" },
    h("input", {
      ref: input,
      type: "search",
      role: "combobox",
      placeholder: "Account, domain or IP",
      autocomplete: "off",
      "aria-label": "Search for an account, a domain or an IP",
      "aria-controls": "matches",
      "aria-expanded": answer !== null,
      "aria-activedescendant": options?.length ? `match${active}` : undefined,
      onInput: update,
      onFocus: update,
      onBlur: () => setAnswer(null),
      onKeyDown,
    }),
    answer &&
      h(
        "ul",
        {
          id: "matches",
          role: "listbox",
          class: "panel",
          "aria-label": "Matches",
        },
        options?.length
          ? options
          : h(
              "li",
              { class: "muted", role: "status" },
              answer.error ?? `Nothing begins with ${answer.typed}.`,
            ),
      ),
  );
}
