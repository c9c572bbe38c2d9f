<?xml version="1.0" encoding="UTF-8"?>
<!-- The consumer takes its plugins from the main build's local repository, and so needs no network. -->
<settings>
  <mirrors>
    <mirror>
      <id>main-build</id>
      <mirrorOf>central</mirrorOf>
      <url>@localRepositoryUrl@</url>
    </mirror>
  </mirrors>
</settings>
