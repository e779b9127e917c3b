package io.sendwatch.service.policy;

/** Why an account is treated as it is. Of those that apply, the first declared counts. */
public enum Basis {
  /** Labelled compromised or spammer, and not released since. */
  CONFIRMED,
  /** Labelled benign or bulk, and that has not lapsed. */
  CLEARED,
  EXEMPT,
  /** Its score would restrict it, but higher scores have used up the cap. */
  CAPPED,
  SCORE,
  /** Released, and not scored on a later day. */
  RELEASED,
  /** It has no score, or only expired ones. */
  UNSCORED
}
