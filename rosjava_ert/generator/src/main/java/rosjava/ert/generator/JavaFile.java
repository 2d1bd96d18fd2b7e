package rosjava.ert.generator;

import static java.util.stream.Collectors.joining;

/** The source file of one definition. The parts of a service or an action are nested records. */
record JavaFile(Definition definition, Catalogue catalogue) {

  String text() {
    String type =
        switch (definition.kind()) {
          case MESSAGE -> records();
          case SERVICE -> holder(serviceType());
          case ACTION -> holder(actionType());
        };
    return """
        // Generated from the definition of %s. Do not edit.
        package %s;

        import java.util.Collections;
        import java.util.List;
        import java.util.Objects;
        import rosjava.ert.ros.message.*;

        %s"""
        .formatted(definition.name(), definition.javaPackage(), type);
  }

  private String records() {
    return definition.parts().stream()
        .map(part -> new RecordSource(part, catalogue).text())
        .collect(joining("\n"));
  }

  private String holder(String constants) {
    String body = constants + "\nprivate " + definition.javaClass() + "() {}\n\n" + records();
    return "/** {@code %s}. */\npublic final class %s {\n%s}\n"
        .formatted(definition.name(), definition.javaClass(), body.indent(2));
  }

  private String serviceType() {
    var layouts = new PerDistribution(definition.parts(), catalogue);
    return layouts.constants(
            "ServiceLayout<Request, Response>",
            distribution ->
                "new ServiceLayout<>(\"%1$s\", Request.%2$s, Response.%2$s)"
                    .formatted(catalogue.md5(definition.parts(), distribution), distribution))
        + "public static final ServiceType<Request, Response> TYPE = new ServiceType<>(\"%s\", %s);\n"
            .formatted(definition.name(), layouts.distinct());
  }

  private String actionType() {
    return """
        public static final ActionType<Goal, Result, Feedback> TYPE =
            new ActionType<>("%s", Goal.TYPE, Result.TYPE, Feedback.TYPE);
        """
        .formatted(definition.name());
  }
}
