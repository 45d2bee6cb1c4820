<configuration>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  <logger name="org.pjo" level="INFO"/>
  <root level="ERROR">
    <appender-ref ref="CONSOLE"/>
  </root>
</configuration>
