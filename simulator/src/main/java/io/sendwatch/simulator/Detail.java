package io.sendwatch.simulator;

/** What a site's log records, besides who mailed whom and when. */
record Detail(boolean logins, boolean ips, boolean outcomes) {
  static final Detail ALL = new Detail(true, true, true);
}
