package app;

import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** The parts of scenario.js that the application plays. */
@ConfigurationProperties("scenario")
record Scenario(
    String session,
    String system,
    Prompts prompts,
    String embedText,
    List<Tool> tools,
    Map<String, String> toolResult,
    String toolError) {
  record Prompts(String tool, String brokenTool, String refused) {}

  record Tool(String name, String description, boolean fails) {}

  record Place(String city) {}

  /** Makes the recorder's JSON into properties, for this record and for the properties files. */
  static void publish() {
    System.setProperty("spring.application.json", "{\"scenario\":" + System.getenv("RECORDER_SCENARIO") + "}");
  }

  Map<String, String> run(Tool tool) {
    if (tool.fails()) {
      throw new IllegalStateException(toolError);
    }
    return toolResult;
  }

  /** Lets the scenario's own failures pass, and no others. */
  static void mayFail(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException failure) {
      if (!String.valueOf(failure.getMessage()).contains("CANARY_ERROR")) {
        throw failure;
      }
    }
  }
}
