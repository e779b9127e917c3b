// The frame: who is logged in, and which page the URL asks for.

import { Fragment, h, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { AccountPage } from "./account/page.js";
import { LOGGED_OUT, call, useApi } from "./api.js";
import { Evaluation } from "./evaluation.js";
import { Login } from "./login.js";
import { PolicyPage } from "./policy/page.js";
import { Queue } from "./queue.js";
import { go, link, useRoute } from "./route.js";
import { Upload } from "./upload.js";
import { badge, onFields, remark, whenLoaded } from "./widgets.js";

/** @import { Loaded } from "./api.js" */
/** @import { Route } from "./route.js" */
/** @import { Overview } from "./types.js" */

function App() {
  // Undefined until the server has said; null when nobody is logged in.
  const [user, setUser] = useState(
    /** @type {string | null | undefined} */ (undefined),
  );
  useEffect(() => {
    const forget = () => setUser(null);
    window.addEventListener(LOGGED_OUT, forget);
    call("session").then((session) => setUser(session.user), forget);
    return () => window.removeEventListener(LOGGED_OUT, forget);
  }, []);
  if (user === undefined) {
    return null;
  }
  const logOut = () => call("logout", {}).finally(() => setUser(null));
  return user === null
    ? h(Login, { onLogin: setUser })
    : h(Workbench, { user, logOut });
}

/** @param {{ user: string, logOut: () => void }} props */
function Workbench({ user, logOut }) {
  const route = useRoute();
  /** @type {Loaded<Overview>} */
  const overview = useApi("days");
  useEffect(() => {
    document.title = route.account
      ? `${route.account} · Sendwatch`
      : "Sendwatch";
    window.scrollTo(0, 0);
  }, [route.account]);
  return h(
    Fragment,
    null,
    h(
      "header",
      { class: "top row" },
      h(
        "a",
        { class: "brand", href: link({ account: "", page: "" }) },
        h("img", { src: "icon.svg", alt: "", width: 22 }),
        "Sendwatch",
      ),
      h(
        "span",
        { class: "muted" },
        overview.data?.domains.slice(0, 3).join(", "),
      ),
      overview.data?.demo && badge("Simulated mail", "caution"),
      h(
        "form",
        {
          class: "push",
          role: "search",
          onSubmit: onFields(({ account }) =>
            go({ account: account?.trim(), page: "" }),
          ),
        },
        h("input", {
          name: "account",
          type: "search",
          placeholder: "Go to an address",
          "aria-label": "Go to an address",
        }),
      ),
      h("a", { href: link({ page: "models", account: "" }) }, "Models"),
      h("a", { href: link({ page: "policy", account: "" }) }, "Policy"),
      !overview.data?.demo &&
        h("a", { href: link({ page: "upload", account: "" }) }, "Add mail"),
      h("span", { class: "muted" }, user),
      h("button", { onClick: logOut }, "Log out"),
    ),
    h(
      "main",
      null,
      whenLoaded(overview, ({ days }) => page(route, days, overview.reload)),
    ),
  );
}

/**
 * @param {Route} route
 * @param {Overview["days"]} days
 * @param {() => void} onChanged
 */
function page(route, days, onChanged) {
  if (route.page === "models") {
    return h(Evaluation, null);
  }
  if (route.page === "policy") {
    return h(PolicyPage, { role: "admin" });
  }
  if (route.page === "upload") {
    return h(Upload, { onIngested: onChanged });
  }
  const day =
    route.day ??
    (days.findLast((each) => each.ranking?.suspects) ?? days.at(-1))?.date;
  if (!day) {
    return remark(
      "There is no mail yet. Upload some, or run ",
      h("code", null, "sendwatch ingest --domain DOMAIN FILE"),
      ", then reload.",
    );
  }
  return route.account
    ? h(AccountPage, {
        key: route.account,
        id: route.account,
        day,
        days,
        route,
      })
    : h(Queue, { day, days, route, onRanked: onChanged });
}

render(h(App, null), document.body);
