<!-- The jars that make up a runnable Infinispan Server. fetch.sh copies them into a folder. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>gridcheck</groupId>
  <artifactId>infinispan-server</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <properties>
    <infinispan.version>15.2.6.Final</infinispan.version>
  </properties>
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.infinispan</groupId>
        <artifactId>infinispan-bom</artifactId>
        <version>${infinispan.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>
  <dependencies>
    <dependency>
      <groupId>org.infinispan</groupId>
      <artifactId>infinispan-server-runtime</artifactId>
      <version>${infinispan.version}</version>
    </dependency>
    <!-- The server does not start without this jar's LogManager. -->
    <dependency>
      <groupId>org.infinispan</groupId>
      <artifactId>infinispan-server-runtime</artifactId>
      <version>${infinispan.version}</version>
      <classifier>loader</classifier>
    </dependency>
    <!-- Script tasks. -->
    <dependency>
      <groupId>org.openjdk.nashorn</groupId>
      <artifactId>nashorn-core</artifactId>
      <version>15.4</version>
    </dependency>
  </dependencies>
</project>
