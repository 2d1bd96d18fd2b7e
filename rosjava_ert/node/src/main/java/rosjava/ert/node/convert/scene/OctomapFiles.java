package rosjava.ert.node.convert.scene;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rosjava.ert.messages.octomap_msgs.Octomap;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.text.Numbers;

/** OctoMap's {@code .bt} files: a few lines of text, then the tree in the binary encoding. */
public final class OctomapFiles {
  private static final String FIRST_LINE = "# Octomap OcTree binary file";
  private static final int LONGEST_HEADER = 4096;
  private static final Pattern RESOLUTION = Pattern.compile("(?m)^res (\\S+)");
  private static final Pattern DATA = Pattern.compile("(?m)^data\r?\n");

  private OctomapFiles() {}

  /** The file of a tree, with only its occupied voxels. */
  public static byte[] write(Voxels voxels) {
    var tree = new ByteArrayOutputStream();
    int nodes = voxels.size() == 0 ? 0 : 1 + write(voxels.root(), tree);
    String header =
        "%s\nid OcTree\nsize %s\nres %s\ndata\n".formatted(FIRST_LINE, nodes, voxels.resolution());
    var file = new ByteArrayOutputStream();
    file.writeBytes(header.getBytes(ISO_8859_1));
    file.writeBytes(tree.toByteArray());
    return file.toByteArray();
  }

  /** Returns how many nodes lie below this one. */
  private static int write(Voxels.Node node, ByteArrayOutputStream out) {
    int kinds = 0;
    for (int i = 0; i < 8; i++) {
      Voxels.Node child = node.isFull() ? node : node.child(i);
      kinds |=
          (child.isEmpty() ? 0 : child.isFull() ? Octomaps.OCCUPIED : Octomaps.INNER) << (2 * i);
    }
    out.write(kinds);
    out.write(kinds >> 8);
    int below = 0;
    for (int i = 0; i < 8; i++) {
      int kind = kinds >> (2 * i) & 3;
      below += kind == Octomaps.INNER ? 1 + write(node.child(i), out) : Integer.signum(kind);
    }
    return below;
  }

  /** The message that holds a file's tree. Throws {@link Refusal} if it is no such file. */
  public static Octomap read(byte[] file) {
    String header = new String(file, 0, Math.min(file.length, LONGEST_HEADER), ISO_8859_1);
    Matcher resolution = RESOLUTION.matcher(header);
    Matcher data = DATA.matcher(header);
    if (!header.startsWith(FIRST_LINE) || !resolution.find() || !data.find()) {
      throw new Refusal("it is not one of OctoMap's binary files (.bt)");
    }
    return Octomap.DEFAULT
        .withBinary(true)
        .withId("OcTree")
        .withResolution(Numbers.finiteOrNaN(resolution.group(1)))
        .withData(Bytes.copyOf(Arrays.copyOfRange(file, data.end(), file.length)));
  }
}
