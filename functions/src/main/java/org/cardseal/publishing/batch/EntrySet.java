package org.cardseal.publishing.batch;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.integrity.CheckedObjects;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.revocation.Segment;

/** An immutable set of revocation entries, sorted and packed at 16 bytes each. */
public final class EntrySet {
  public static final EntrySet EMPTY = new EntrySet(new byte[0]);

  private static final int WIDTH = Segment.ENTRY_BYTES;

  private final byte[] packed;

  private EntrySet(byte[] packed) {
    this.packed = packed;
  }

  public static EntrySet of(Collection<Bytes> entries) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(entries.size() * WIDTH);
    for (Bytes entry : new TreeSet<>(entries)) {
      if (entry.length() != WIDTH) {
        throw new MalformedException("a revocation entry must be " + WIDTH + " bytes long");
      }
      out.writeBytes(entry.toArray());
    }
    return new EntrySet(out.toByteArray());
  }

  /** The reverse of {@link #packed}. */
  public static EntrySet unpack(Bytes packed) {
    byte[] bytes = packed.toArray();
    boolean sound = bytes.length % WIDTH == 0;
    for (int at = WIDTH; sound && at < bytes.length; at += WIDTH) {
      sound = compare(bytes, at - WIDTH, bytes, at) < 0;
    }
    if (!sound) {
      throw new MalformedException("revocation entries must be whole and sorted");
    }
    return new EntrySet(bytes);
  }

  /** Another authority's list, from the object that holds it, unless that is missing or damaged. */
  public static Optional<EntrySet> read(ObjectStore objects, String name) {
    try {
      return CheckedObjects.readIfWhole(objects, name).map(EntrySet::unpack);
    } catch (MalformedException damagedBeforeItHadAHash) {
      return Optional.empty();
    }
  }

  /** The union of many sets, merged by halves. */
  public static EntrySet union(List<EntrySet> sets) {
    if (sets.size() <= 1) {
      return sets.isEmpty() ? EMPTY : sets.get(0);
    }
    int half = sets.size() / 2;
    return union(sets.subList(0, half)).plus(union(sets.subList(half, sets.size())));
  }

  /** The entries in order, end to end. */
  public Bytes packed() {
    return Bytes.of(packed);
  }

  public int size() {
    return packed.length / WIDTH;
  }

  public boolean contains(Bytes entry) {
    byte[] wanted = entry.toArray();
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (compare(packed, middle * WIDTH, wanted, 0) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < size() && compare(packed, low * WIDTH, wanted, 0) == 0;
  }

  public Stream<Bytes> stream() {
    return IntStream.range(0, size()).mapToObj(i -> Bytes.of(packed, i * WIDTH, (i + 1) * WIDTH));
  }

  /** This set in order, in pieces of at most {@code most} entries. */
  public List<EntrySet> split(int most) {
    List<EntrySet> pieces = new ArrayList<>();
    for (int at = 0; at < packed.length; at += most * WIDTH) {
      int end = Math.min(packed.length, at + most * WIDTH);
      pieces.add(new EntrySet(Arrays.copyOfRange(packed, at, end)));
    }
    return pieces;
  }

  public EntrySet plus(EntrySet other) {
    return merge(other.packed, /* keepTheirs= */ true);
  }

  public EntrySet minus(EntrySet other) {
    return merge(other.packed, /* keepTheirs= */ false);
  }

  private EntrySet merge(byte[] other, boolean keepTheirs) {
    if (other.length == 0) {
      return this;
    }
    ByteBuffer out = ByteBuffer.allocate(packed.length + (keepTheirs ? other.length : 0));
    int ours = 0;
    int theirs = 0;
    while (ours < packed.length && theirs < other.length) {
      int order = compare(packed, ours, other, theirs);
      if (order < 0) {
        out.put(packed, ours, WIDTH);
      } else if (keepTheirs) {
        out.put(other, theirs, WIDTH);
      }
      ours += order <= 0 ? WIDTH : 0;
      theirs += order >= 0 ? WIDTH : 0;
    }
    out.put(packed, ours, packed.length - ours);
    if (keepTheirs) {
      out.put(other, theirs, other.length - theirs);
    }
    return new EntrySet(Arrays.copyOf(out.array(), out.position()));
  }

  private static int compare(byte[] a, int atA, byte[] b, int atB) {
    return Arrays.compareUnsigned(a, atA, atA + WIDTH, b, atB, atB + WIDTH);
  }
}
