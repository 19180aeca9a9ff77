<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pleth</groupId>
    <artifactId>pleth-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>pleth-cli</artifactId>
  <name>Pleth command line</name>
  <description>The pleth command.</description>

  <properties>
    <!-- The prompt, the lab and the launcher are tested through other processes, which JaCoCo does not see. -->
    <least.covered>0.60</least.covered>
    <!-- These tests mostly compile Java, and end before the optimising compiler pays. -->
    <argLine>-XX:TieredStopAtLevel=1</argLine>
    <module.name>dev.pleth.cli</module.name>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-lib</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-data</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-kernel-ext</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-due</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jline</groupId>
      <artifactId>jline</artifactId>
      <version>3.30.6</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>tech.tablesaw</groupId>
      <artifactId>tablesaw-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pleth</groupId>
      <artifactId>pleth-dsp</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>pleth</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>java8</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>8</release>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java8</root>
              </compileSourceRoots>
              <compilerArgs>
                <arg>-Xlint:-options</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>dev.pleth.cli.Start</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
            <manifestEntries>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>runtime-jars</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>release</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <properties>
        <staged>${project.build.directory}/staged</staged>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <id>due-image</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="making" location="${project.build.directory}/firmware"/>
                    <delete dir="${making}"/>
                    <delete dir="${staged}"/>
                    <!-- A copy, so that no image of an earlier build can be shipped. -->
                    <copy todir="${making}">
                      <fileset dir="../firmware" includes="Makefile PlethDue/* bare/*"/>
                    </copy>
                    <property environment="variable"/>
                    <available property="compiler" file="arm-none-eabi-gcc" filepath="${variable.PATH}"/>
                    <exec xmlns:if="ant:if" if:set="compiler" executable="make" dir="${making}"
                          failifexecutionfails="false" outputproperty="said">
                      <arg value="-s"/>
                    </exec>
                    <property name="said" value=""/>
                    <copy file="${making}/build/pleth-due.bin" todir="${staged}/firmware" failonerror="false" quiet="true"/>
                    <available property="built" file="${staged}/firmware/pleth-due.bin"/>
                    <echo xmlns:unless="ant:unless" unless:set="built" level="warning"
                          message="The archives will have the Due's sketch but not its image, which needs make and arm-none-eabi-gcc. ${said}"/>
                  </target>
                </configuration>
              </execution>
              <execution>
                <id>students-copies</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <java classname="dev.pleth.cli.Main" classpathref="maven.runtime.classpath" fork="true"
                          failonerror="true">
                      <arg line="coursework handout"/>
                      <arg file="../notebooks/coursework"/>
                      <arg value="--out"/>
                      <arg file="${staged}/notebooks/coursework"/>
                    </java>
                    <copy file="../notebooks/coursework/README.md" todir="${staged}/notebooks/coursework"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>license-maven-plugin</artifactId>
            <version>2.5.0</version>
            <executions>
              <execution>
                <phase>prepare-package</phase>
                <goals>
                  <goal>add-third-party</goal>
                </goals>
                <configuration>
                  <outputDirectory>${staged}</outputDirectory>
                  <fileTemplate>${project.basedir}/src/release/third-party.ftl</fileTemplate>
                  <excludedScopes>test,provided</excludedScopes>
                  <excludedGroups>dev.pleth</excludedGroups>
                  <failOnMissing>true</failOnMissing>
                  <force>true</force>
                  <sortArtifactByName>false</sortArtifactByName>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- Not target/lib, which keeps the jars of earlier builds. -->
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>shipped-jars</id>
                <phase>package</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputDirectory>${staged}/lib</outputDirectory>
                  <silent>true</silent>
                </configuration>
              </execution>
              <execution>
                <id>shipped-licences</id>
                <phase>package</phase>
                <goals>
                  <goal>unpack-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <excludeGroupIds>dev.pleth</excludeGroupIds>
                  <includes>**/*LICENSE*,**/NOTICE*</includes>
                  <outputDirectory>${staged}/licences</outputDirectory>
                  <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
                  <stripVersion>true</stripVersion>
                  <stripType>true</stripType>
                  <overWriteReleases>true</overWriteReleases>
                  <silent>true</silent>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- Two jars of 38 MB are cut down to the classes that Tablesaw can reach. -->
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <version>3.6.2</version>
            <configuration>
              <minimizeJar>true</minimizeJar>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <!-- What is included is searched for the classes that it needs, even if it is then left out. -->
                <filter>
                  <artifact>tech.tablesaw:tablesaw-core</artifact>
                  <includes>**</includes>
                  <excludes>**</excludes>
                </filter>
                <filter>
                  <artifact>dev.pleth:*</artifact>
                  <excludes>**</excludes>
                </filter>
                <filter>
                  <artifact>com.ibm.icu:icu4j</artifact>
                  <excludes>com/ibm/icu/impl/**</excludes>
                </filter>
                <!-- A report holds this one of MathJax's many builds. -->
                <filter>
                  <artifact>org.webjars.npm:mathjax</artifact>
                  <includes>**/tex-svg-full.js,**/LICENSE</includes>
                </filter>
              </filters>
            </configuration>
            <executions>
              <execution>
                <id>fastutil</id>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <artifactSet>
                    <includes>tech.tablesaw:tablesaw-core,it.unimi.dsi:fastutil</includes>
                  </artifactSet>
                  <outputFile>${staged}/lib/fastutil-${fastutil.version}.jar</outputFile>
                </configuration>
              </execution>
              <execution>
                <id>icu4j</id>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <artifactSet>
                    <includes>tech.tablesaw:tablesaw-core,com.ibm.icu:icu4j</includes>
                  </artifactSet>
                  <outputFile>${staged}/lib/icu4j-${icu4j.version}.jar</outputFile>
                </configuration>
              </execution>
              <execution>
                <id>mathjax</id>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <artifactSet>
                    <includes>org.webjars.npm:mathjax</includes>
                  </artifactSet>
                  <outputFile>${staged}/lib/mathjax-${mathjax.version}.jar</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <version>3.7.1</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>single</goal>
                </goals>
                <configuration>
                  <descriptors>
                    <descriptor>src/release/assembly.xml</descriptor>
                  </descriptors>
                  <finalName>pleth-${project.version}</finalName>
                  <appendAssemblyId>false</appendAssemblyId>
                  <attach>false</attach>
                  <tarLongFileMode>posix</tarLongFileMode>
                </configuration>
              </execution>
              <execution>
                <id>teachers</id>
                <phase>package</phase>
                <goals>
                  <goal>single</goal>
                </goals>
                <configuration>
                  <descriptors>
                    <descriptor>src/release/teachers.xml</descriptor>
                  </descriptors>
                  <finalName>pleth-${project.version}</finalName>
                  <attach>false</attach>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
