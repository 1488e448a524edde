<configuration>
  <appender name="err" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder><pattern>%d{HH:mm:ss.SSS} %level %logger{20} %msg%n</pattern></encoder>
  </appender>
  <logger name="org.morsestreams" level="WARN"/>
  <root level="ERROR"><appender-ref ref="err"/></root>
</configuration>
