<project>
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>example</groupId><artifactId>all</artifactId><version>1</version></parent>
  <artifactId>doclint</artifactId>
  <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>
    <compilerArgs><arg>-Xdoclint:reference</arg><arg>-Werror</arg></compilerArgs>
  </configuration></plugin></plugins></build>
</project>
