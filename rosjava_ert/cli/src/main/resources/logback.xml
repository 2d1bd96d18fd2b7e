<?xml version="1.0" encoding="UTF-8"?>
<!-- The log goes to standard error, which leaves standard output to a command's results. -->
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %msg%n</pattern>
    </encoder>
  </appender>

  <logger name="io.netty" level="WARN"/>

  <root level="INFO">
    <appender-ref ref="console"/>
  </root>
</configuration>
