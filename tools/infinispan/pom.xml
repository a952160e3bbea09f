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
    <!-- Stores. -->
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
      <version>3.50.3.0</version>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <version>42.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.rocksdb</groupId>
      <artifactId>rocksdbjni</artifactId>
      <version>10.0.1</version>
    </dependency>
  </dependencies>
</project>
