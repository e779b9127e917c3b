package io.sendwatch.simulator;

import io.sendwatch.core.Message;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;

/**
 * A provider whose days have the shape of the one that Cohen, Gordon and Hendler studied for ErDOS.
 * A day follows from the seed, the fraction and its date alone, so days can be made separately.
 *
 * @param fraction of that provider's size
 */
public record ErdosProvider(long seed, double fraction) {
  /** Leaves about a hundred hosted senders. */
  public static final double MIN_FRACTION = 0.0001;

  public static final double MAX_FRACTION = 10;

  public ErdosProvider {
    if (!(fraction >= MIN_FRACTION && fraction <= MAX_FRACTION)) {
      throw new IllegalArgumentException("a fraction is from 0.0001 to 10");
    }
  }

  /** Hands over a day's messages as they are made, oldest first, and returns its attacks. */
  public List<Attack> play(LocalDate day, Consumer<Message> mail) {
    Crowd crowd = new Crowd(this);
    Dispatch dispatch = new Dispatch(day, mail);
    List<Attack> attacks = new CrowdSpammers(this, crowd, day, dispatch).attack();
    new CrowdMail(this, crowd, day, dispatch).send();
    dispatch.finish();
    return attacks;
  }

  /** What is left of a number at full size: at least one. */
  long scaled(long full) {
    return Math.max(1, Math.round(full * fraction));
  }
}
