package rosjava.ert.planning.collision.exact;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;

/**
 * Keeps what was derived from some geometry for as long as that geometry is in use. Values must not
 * refer to their keys. Thread-safe; two threads may derive the same value at once.
 */
public final class ShapeCache<K, V> {
  private final Map<K, V> values = Collections.synchronizedMap(new WeakHashMap<>());
  private final Function<K, V> derive;

  public ShapeCache(Function<K, V> derive) {
    this.derive = derive;
  }

  public V get(K key) {
    return get(key, derive);
  }

  /** With another way to come by the same value. */
  public V get(K key, Function<K, V> source) {
    V value = values.get(key);
    if (value == null) {
      value = source.apply(key);
      values.put(key, value);
    }
    return value;
  }
}
