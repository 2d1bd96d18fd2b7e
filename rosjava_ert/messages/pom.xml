<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>rosjava.ert</groupId>
    <artifactId>ert-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ert-messages</artifactId>
  <description>ROS message definitions and the records and codecs made from them.</description>

  <dependencies>
    <dependency>
      <groupId>rosjava.ert</groupId>
      <artifactId>ert-ros</artifactId>
    </dependency>
    <dependency>
      <groupId>rosjava.ert</groupId>
      <artifactId>ert-text</artifactId>
    </dependency>
    <dependency>
      <groupId>org.joml</groupId>
      <artifactId>joml</artifactId>
    </dependency>
    <dependency>
      <groupId>rosjava.ert</groupId>
      <artifactId>ert-generator</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>rosjava.ert</groupId>
      <artifactId>ert-ros</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generate-messages</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>rosjava.ert.generator.Generator</mainClass>
              <classpathScope>compile</classpathScope>
              <sourceRoot>${project.build.directory}/generated-sources/messages</sourceRoot>
              <arguments>
                <argument>${project.build.directory}/generated-sources/messages</argument>
                <argument>${project.basedir}/src/main/definitions</argument>
                <argument>rosjava.ert.messages</argument>
                <argument>${project.basedir}/../ros/src/main/definitions</argument>
                <argument>rosjava.ert.ros.msg</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
