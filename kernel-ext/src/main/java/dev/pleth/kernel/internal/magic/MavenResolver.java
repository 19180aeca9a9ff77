package dev.pleth.kernel.internal.magic;

import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import java.io.IOException;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.ivy.Ivy;
import org.apache.ivy.core.module.descriptor.DefaultDependencyDescriptor;
import org.apache.ivy.core.module.descriptor.DefaultModuleDescriptor;
import org.apache.ivy.core.module.id.ModuleRevisionId;
import org.apache.ivy.core.report.ResolveReport;
import org.apache.ivy.core.resolve.ResolveOptions;
import org.apache.ivy.core.settings.IvySettings;
import org.apache.ivy.plugins.resolver.ChainResolver;
import org.apache.ivy.plugins.resolver.IBiblioResolver;
import org.apache.ivy.util.DefaultMessageLogger;
import org.apache.ivy.util.Message;

/** {@code %maven}: libraries and their run-time dependencies, resolved and cached by Ivy. */
final class MavenResolver {
  private static final String CONFIGURATION = "default";

  private MavenResolver() {}

  /** Looks in Maven Central, or only in the repositories that {@code --repo} names. */
  static List<Path> resolve(List<String> words) throws IOException, ParseException {
    // Ivy would print its own account of every step into the cell.
    Message.setDefaultLogger(new DefaultMessageLogger(-1));
    DefaultModuleDescriptor notebook =
        DefaultModuleDescriptor.newDefaultInstance(
            ModuleRevisionId.newInstance("dev.pleth", "notebook", "working"));
    List<String> repositories = new ArrayList<>();
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      if (word.equals("--repo") && each.hasNext()) {
        String place = each.next();
        repositories.add(place.matches("\\w{2,}:/.*") ? place : Path.of(place).toUri().toString());
      } else {
        notebook.addDependency(dependency(notebook, word));
      }
    }
    ResolveOptions options = new ResolveOptions().setConfs(new String[] {CONFIGURATION});
    options.setOutputReport(false);
    ResolveReport report = ivy(repositories).resolve(notebook, options);
    if (report.hasError()) {
      String missing =
          Arrays.stream(report.getUnresolvedDependencies())
              .map(node -> node.getId().toString().replaceAll("[#;]", ":"))
              .collect(Collectors.joining(", "));
      throw new PlethException(
          "Can't get %s. Check the spelling, the version and the network."
              .formatted(
                  missing.isEmpty() ? String.join("; ", report.getAllProblemMessages()) : missing));
    }
    return Arrays.stream(report.getAllArtifactsReports())
        .filter(artifact -> artifact.getLocalFile() != null && "jar".equals(artifact.getExt()))
        .map(artifact -> artifact.getLocalFile().toPath())
        .toList();
  }

  private static DefaultDependencyDescriptor dependency(
      DefaultModuleDescriptor notebook, String coordinates) {
    if (!coordinates.matches("[\\w.-]+:[\\w.-]+:[^:/\\\\]+")) {
      throw new BadInputException(
          coordinates + " is not GROUP:ARTIFACT:VERSION, such as org.ejml:ejml-simple:0.44.0.");
    }
    String[] parts = coordinates.split(":", -1);
    DefaultDependencyDescriptor dependency =
        new DefaultDependencyDescriptor(
            notebook,
            ModuleRevisionId.newInstance(parts[0], parts[1], parts[2]),
            true,
            false,
            true);
    dependency.addDependencyConfiguration(CONFIGURATION, CONFIGURATION);
    return dependency;
  }

  private static Ivy ivy(List<String> repositories) {

    IvySettings settings = new IvySettings();
    // Otherwise Ivy also asks for each library's sources and Javadoc.
    settings.setVariable("ivy.maven.lookup.sources", "false");
    settings.setVariable("ivy.maven.lookup.javadoc", "false");
    ChainResolver chain = new ChainResolver();
    chain.setName("repositories");
    chain.setReturnFirst(true);
    for (String root :
        repositories.isEmpty() ? List.of(IBiblioResolver.DEFAULT_M2_ROOT) : repositories) {
      IBiblioResolver repository = new IBiblioResolver();
      repository.setName("maven-" + Integer.toHexString(root.hashCode()));
      repository.setM2compatible(true);
      repository.setRoot(root);
      chain.add(repository);
    }
    settings.addResolver(chain);
    settings.setDefaultResolver(chain.getName());
    return Ivy.newInstance(settings);
  }
}
