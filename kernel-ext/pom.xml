<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pleth</groupId>
    <artifactId>pleth-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pleth-kernel-ext</artifactId>
  <name>Pleth notebooks</name>
  <description>Rich display, magics, the JShell kernel and the report runner.</description>

  <properties>
    <module.name>dev.pleth.kernel</module.name>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <commonmark.version>0.33.0</commonmark.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-lib</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-data</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-due</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.zeromq</groupId>
      <artifactId>jeromq</artifactId>
      <version>0.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.8</version>
    </dependency>
    <dependency>
      <groupId>org.apache.ivy</groupId>
      <artifactId>ivy</artifactId>
      <version>2.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark</artifactId>
      <version>${commonmark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <version>${commonmark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>mathjax</artifactId>
      <version>3.2.2</version>
      <scope>runtime</scope>
    </dependency>
    <!-- For Table.read() in a cell. -->
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>74.2</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>

    <!-- The other kernels bring these themselves, along with older copies of Gson and JeroMQ. -->
    <dependency>
      <groupId>io.github.spencerpark</groupId>
      <artifactId>jupyter-jvm-basekernel</artifactId>
      <version>2.3.0</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.dflib.jjava</groupId>
      <artifactId>jjava-jupyter</artifactId>
      <version>1.0-a6</version>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-lib</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- Shift-Tab reads Pleth's Javadoc from its source. -->
      <resource>
        <directory>../lib/src/main/java</directory>
        <targetPath>META-INF/pleth-sources</targetPath>
      </resource>
      <resource>
        <directory>../data-fetch/src/main/java</directory>
        <targetPath>META-INF/pleth-sources</targetPath>
      </resource>
      <resource>
        <directory>../firmware/host/src/main/java</directory>
        <targetPath>META-INF/pleth-sources</targetPath>
      </resource>
      <resource>
        <directory>src/main/java</directory>
        <targetPath>META-INF/pleth-sources</targetPath>
        <includes>
          <include>dev/pleth/kernel/*.java</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
