package app;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.instrumentation.logback.appender.v1_0.OpenTelemetryAppender;
import java.util.List;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.memory.ChatMemory;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.tool.ToolCallback;
import org.springframework.ai.tool.function.FunctionToolCallback;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;

/** Spring AI's ChatClient, traced by Spring Boot. The arguments are the providers to play. */
@SpringBootApplication
@EnableConfigurationProperties(Scenario.class)
public class WeatherApp {
  public static void main(String[] providers) {
    Scenario.publish();
    for (String provider : providers) {
      // Spring Boot configures a ChatClient for one provider at a time. Closing it sends what is batched.
      try (var context = SpringApplication.run(WeatherApp.class, "--spring.ai.model.chat=" + provider)) {
        OpenTelemetryAppender.install(context.getBean(OpenTelemetry.class));
        play(context);
      }
    }
    // The providers' SDKs leave idle threads behind.
    System.exit(0);
  }

  private static void play(ApplicationContext context) {
    Scenario scenario = context.getBean(Scenario.class);
    ChatClient client =
        context
            .getBean(ChatClient.Builder.class)
            .defaultSystem(scenario.system())
            .defaultToolCallbacks(toolsOf(scenario))
            .defaultAdvisors(advisors -> advisors.param(ChatMemory.CONVERSATION_ID, scenario.session()))
            .build();
    client.prompt().user(scenario.prompts().brokenTool()).call().content();
    client.prompt().user(scenario.prompts().tool()).stream().content().blockLast();
    Scenario.mayFail(() -> client.prompt().user(scenario.prompts().refused()).call().content());
    context.getBean(EmbeddingModel.class).embed(scenario.embedText());
  }

  private static List<ToolCallback> toolsOf(Scenario scenario) {
    return scenario.tools().stream()
        .<ToolCallback>map(
            tool ->
                FunctionToolCallback.builder(tool.name(), (Scenario.Place place) -> scenario.run(tool))
                    .description(tool.description())
                    .inputType(Scenario.Place.class)
                    .build())
        .toList();
  }
}
