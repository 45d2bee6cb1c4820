<!-- The tests provoke warnings and errors, and check them. -->
<configuration>
  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
    <file>target/test.log</file>
    <encoder>
      <pattern>%d %level %logger: %msg%n</pattern>
    </encoder>
  </appender>
  <appender name="TEXT" class="org.pjo.spring.Log"/>
  <logger name="org.pjo" level="INFO"/>
  <root level="WARN">
    <appender-ref ref="FILE"/>
    <appender-ref ref="TEXT"/>
  </root>
</configuration>
