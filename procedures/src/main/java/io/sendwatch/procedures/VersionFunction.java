package io.sendwatch.procedures;

import io.sendwatch.core.Version;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** On its own, since it has to answer even where a server has sandboxed the plugin. */
public final class VersionFunction {
  @UserFunction("sendwatch.version")
  @Description("The release of Sendwatch that this plugin belongs to.")
  public String version() {
    return Version.CURRENT;
  }
}
