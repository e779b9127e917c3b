package io.sendwatch.core;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class HeapTest {
  @Test
  void refusesWhatDoesNotFitAndNamesAHeapThatWouldDo() {
    Heap.require("A small job", 1 << 20);

    assertThatThrownBy(() -> Heap.require("A large job", 650L << 30))
        .hasMessageStartingWith("A large job needs a heap of about 1125 GB")
        .hasMessageContaining("SENDWATCH_HEAP=1125g");
  }
}
