// The frame: who is logged in, and which page the URL asks for.

import { Fragment, h, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { AccountPage } from "./account/page.js";
import { LOGGED_OUT, call, useApi } from "./api.js";
import { Console } from "./console/page.js";
import { Evaluation } from "./evaluation.js";
import { Login } from "./login.js";
import { Queue } from "./queue.js";
import { go, link, useRoute } from "./route.js";
import { Team } from "./team/page.js";
import { Password } from "./team/password.js";
import { may, onlyFor } from "./team/roles.js";
import { Upload } from "./upload.js";
import { badge, onFields, remark, whenLoaded } from "./widgets.js";

/** @import { Loaded } from "./api.js" */
/** @import { Route } from "./route.js" */
/** @import { Session } from "./team/types.js" */
/** @import { Overview } from "./types.js" */

function App() {
  // Undefined until the server has said; null when nobody is logged in.
  const [session, setSession] = useState(
    /** @type {Session | null | undefined} */ (undefined),
  );
  // Why single sign-on did not let somebody in.
  const [refusal, setRefusal] = useState("");
  useEffect(() => {
    const forget = () => setSession(null);
    window.addEventListener(LOGGED_OUT, forget);
    call("session").then(setSession, (error) => {
      setRefusal(error.cause === 401 ? "" : error.message);
      forget();
    });
    return () => window.removeEventListener(LOGGED_OUT, forget);
  }, []);
  if (session === undefined) {
    return null;
  }
  const logOut = () => call("logout", {}).finally(() => setSession(null));
  return session === null
    ? h(Login, { onLogin: setSession, refusal })
    : h(Workbench, { session, logOut });
}

/** @param {{ session: Session, logOut: () => void }} props */
function Workbench({ session, logOut }) {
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
      may(session, "analyst") &&
        h("a", { href: link({ page: "console", account: "" }) }, "Console"),
      may(session, "admin") &&
        h("a", { href: link({ page: "team", account: "" }) }, "Team"),
      may(session, "admin") &&
        !overview.data?.demo &&
        h("a", { href: link({ page: "upload", account: "" }) }, "Add mail"),
      h(
        "a",
        {
          href: link({ page: "password", account: "" }),
          title: "Your role and password",
        },
        session.user,
      ),
      h("button", { onClick: logOut }, "Log out"),
    ),
    h(
      "main",
      null,
      whenLoaded(overview, ({ days }) =>
        page(route, session, days, overview.reload),
      ),
    ),
  );
}

/**
 * @param {Route} route
 * @param {Session} session
 * @param {Overview["days"]} days
 * @param {() => void} onChanged
 */
function page(route, session, days, onChanged) {
  if (route.page === "console") {
    return onlyFor(session, "analyst", h(Console, { route, session }));
  }
  if (route.page === "team") {
    return onlyFor(session, "admin", h(Team, { session }));
  }
  if (route.page === "password") {
    return h(Password, { session });
  }
  if (route.page === "models") {
    return h(Evaluation, null);
  }
  if (route.page === "upload") {
    return onlyFor(session, "admin", h(Upload, { onIngested: onChanged }));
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
