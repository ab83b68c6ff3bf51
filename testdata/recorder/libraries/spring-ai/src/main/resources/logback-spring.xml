<?xml version="1.0" encoding="UTF-8"?>
<!-- Spring AI logs prompts and completions. They reach OTLP only through this appender. -->
<configuration>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  <appender name="OTLP" class="io.opentelemetry.instrumentation.logback.appender.v1_0.OpenTelemetryAppender"/>

  <root level="WARN">
    <appender-ref ref="CONSOLE"/>
  </root>
  <logger name="org.springframework.ai" level="INFO" additivity="false">
    <appender-ref ref="OTLP"/>
  </logger>
</configuration>
