package rosjava.ert.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.cli.manual.Page.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinksTest {
  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Page page : pages()) {
      for (String link : page.links()) {
        Path target = fileOf(page, link);
        String anchor = link.replaceFirst("[^#]*#?", "");
        if (!Files.exists(target)
            || !(anchor.isEmpty() || Page.read(target).anchors().contains(anchor))) {
          broken.add(ROOT.relativize(page.file()) + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageAndPictureIsLinkedTo() throws IOException {
    List<Path> linked =
        pages().stream()
            .flatMap(page -> page.links().stream().map(link -> fileOf(page, link)))
            .toList();
    assertThat(manual()).isNotEmpty().isSubsetOf(linked);
  }

  private static Path fileOf(Page page, String link) {
    String path = link.replaceFirst("#.*", "");
    return path.isEmpty() ? page.file() : page.file().resolveSibling(path).normalize();
  }

  private static List<Page> pages() throws IOException {
    List<Page> pages = new ArrayList<>(List.of(Page.read(ROOT.resolve("README.md"))));
    for (Path file : manual()) {
      if (file.toString().endsWith(".md")) {
        pages.add(Page.read(file));
      }
    }
    return pages;
  }

  private static List<Path> manual() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
