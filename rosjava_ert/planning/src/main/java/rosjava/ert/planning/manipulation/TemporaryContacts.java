package rosjava.ert.planning.manipulation;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.AllowedCollisions.Pair;
import rosjava.ert.planning.scene.Scene;

/** Contacts that are allowed for a while, on top of a scene's matrix. */
public record TemporaryContacts(Set<Pair> pairs) {
  public static final TemporaryContacts NONE = new TemporaryContacts(Set.of());

  public TemporaryContacts {
    pairs = Set.copyOf(pairs);
  }

  /** These, and each of some names with each of the others. */
  public TemporaryContacts and(Collection<String> some, Collection<String> others) {
    Set<Pair> more = new HashSet<>(pairs);
    some.forEach(one -> others.forEach(other -> more.add(new Pair(one, other))));
    return new TemporaryContacts(more);
  }

  boolean involve(String name) {
    return pairs.stream().anyMatch(pair -> pair.first().equals(name) || pair.second().equals(name));
  }

  public Scene allowIn(Scene scene) {
    AllowedCollisions matrix = scene.allowedCollisions();
    Map<Pair, Boolean> entries = new HashMap<>(matrix.pairs());
    pairs.forEach(pair -> entries.put(pair, true));
    return scene.withAllowedCollisions(new AllowedCollisions(entries, matrix.defaults()));
  }
}
